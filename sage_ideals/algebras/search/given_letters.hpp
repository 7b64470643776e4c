// From a quotient of A^m on one set of letters to its normal form on another.
#pragma once

#include <algorithm>
#include <vector>

#include "../linear_algebra/finite_field.hpp"
#include "../linear_algebra/spin.hpp"

namespace linear {

class GivenLetters {
  public:
    // Each new letter is one of the `words` in the `g` old ones. The old letters are invertible, and are words in the
    // new.
    GivenLetters(const Field& field, int g, int bases, int n, const std::vector<std::vector<int>>& words)
        : field(field), g(g), bases(bases), n(n), words(words), letters(2 * g * n * n), basis((n + 1) * n),
          echelon((n + 1) * 2 * n), pivots(n), moved(n) {}

    // Entries are those of the matrices, and then of the base vectors if there are several.
    void write(const Scalar* old_entries, Scalar* entries) {
        for (int x = 0; x < g; x++) take_letter(x, old_entries + x * n * n);
        rank = 0;
        spinner.spin(bases, words.size(), [&](int state, int letter) {
            Scalar* image = &basis[rank * n];
            if (state >= 0) std::copy_n(&basis[state * n], n, image);
            else if (bases > 1) std::copy_n(old_entries + (g * n + letter) * n, n, image);
            else write_unit(image, 0);
            for (size_t i = 0; state >= 0 && i < words[letter].size(); i++) move(image, words[letter][i]);
            const int row = state >= 0 ? letter * n + state : words.size() * n + letter;
            const bool is_new = express(image, state >= 0 || bases > 1 ? entries + row * n : moved.data());
            return is_new ? Spinner::OPENS : Spinner::CLOSES;
        });
    }

  private:
    Field field;
    int g, bases, n, rank = 0;
    std::vector<std::vector<int>> words;
    std::vector<Scalar> letters, basis, echelon;  // a row of `echelon` is a vector, and then its negative in the basis
    std::vector<int> pivots;
    std::vector<Scalar> moved;
    Spinner spinner;

    void write_unit(Scalar* vector, int i) const {
        std::fill_n(vector, n, 0);
        vector[i] = 1;
    }

    void move(Scalar* vector, int letter) {
        std::fill(moved.begin(), moved.end(), 0);
        for (int i = 0; i < n; i++)
            if (vector[i]) field.add_multiple(moved.data(), vector[i], &letters[(letter * n + i) * n], n);
        std::copy(moved.begin(), moved.end(), vector);
    }

    // Write a vector in the basis so far. Return whether it had to join the basis.
    bool express(const Scalar* vector, Scalar* coordinates) {
        Scalar *rest = &echelon[rank * 2 * n], *weights = rest + n;
        std::copy_n(vector, n, rest);
        std::fill_n(weights, n, 0);
        for (int k = 0; k < rank; k++)
            if (rest[pivots[k]])
                field.add_multiple(rest, field.negate(rest[pivots[k]]), &echelon[k * 2 * n], n + k + 1);
        const int pivot = std::find_if(rest, weights, [](Scalar x) { return x; }) - rest;
        if (pivot == n) {
            std::copy_n(weights, n, coordinates);
            return false;
        }
        weights[rank] = field.negate(1);
        const Scalar scale = field.invert(rest[pivot]);
        for (int j = 0; scale != 1 && j < 2 * n; j++) rest[j] = field.multiply(scale, rest[j]);
        write_unit(coordinates, rank);
        pivots[rank++] = pivot;
        return true;
    }

    // The rows of an inverse are the unit vectors, written in the rows of the matrix.
    void take_letter(int x, const Scalar* matrix) {
        std::copy_n(matrix, n * n, &letters[2 * x * n * n]);
        rank = 0;
        for (int i = 0; i < n; i++) express(matrix + i * n, moved.data());
        for (int i = 0; i < n; i++) {
            write_unit(moved.data(), i);
            express(moved.data(), &letters[((2 * x + 1) * n + i) * n]);
        }
    }
};

}  // namespace linear
