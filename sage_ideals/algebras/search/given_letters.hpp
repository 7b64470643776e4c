// From a quotient of A^m on one set of letters to its normal form on another.
#pragma once

#include "../../core/linear/action.hpp"

namespace linear {

class GivenLetters {
  public:
    // Each new letter is one of the `words` in the `g` old ones. The old letters are invertible, and are words in the
    // new.
    GivenLetters(Field& over, int g, int bases, int n, const std::vector<std::vector<int>>& words)
        : words(words), letters(2 * g, Matrix(over, n, n)), starts(over, bases, n), moved(over, 2, n), is_used(2 * g),
          form(over, words.size(), n) {
        starts.set(0, 0, 1);
        for (const auto& word : words)
            for (int signed_letter : word) is_used[signed_letter] = true;
    }

    // Entries are those of the matrices, and then of the base vectors if there are several.
    void write(const Scalar* old_entries, Scalar* entries) {
        auto read = [&](Matrix& matrix) {
            for (int i = 0; i < matrix.rows; i++)
                for (int j = 0; j < matrix.columns; j++) matrix.set(i, j, *old_entries++);
        };
        for (size_t x = 0; x < letters.size(); x += 2) {
            read(letters[x]);
            if (is_used[x + 1]) letters[x + 1] = inverse_of(letters[x]);
        }
        if (starts.rows > 1) read(starts);
        Field& over = *starts.over;
        form.spin(starts, [&](int x, const Block* vector, Block* image) {
            for (size_t i = 0; i < words[x].size(); i++) {
                over.clear(moved[i % 2], moved.width);
                letters[words[x][i]].add_image(moved[i % 2], vector);
                vector = moved[i % 2];
            }
            over.add(image, 1, vector, moved.width);
        });
        for (size_t x = 0; x < words.size() + (starts.rows > 1); x++)
            for (int i = 0; i < form.rows[x].rows; i++)
                for (int j = 0; j < starts.columns; j++) *entries++ = over.lane(form.rows[x][i], j);
    }

  private:
    std::vector<std::vector<int>> words;
    Action letters;  // signed
    Matrix starts, moved;
    std::vector<bool> is_used;
    NormalForm form;
};

}  // namespace linear
