// Words as lists of signed letters: 2x for the letter x, and 2x + 1 for its inverse.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace words {

using Word = std::vector<int>;

inline Word inverse(const Word& word) {
    Word result(word.rbegin(), word.rend());
    for (int& x : result) x ^= 1;
    return result;
}

// Multiply a reduced word, and keep it reduced.
inline void append(Word& word, int x) {
    if (!word.empty() && word.back() == (x ^ 1)) word.pop_back();
    else word.push_back(x);
}

inline void append(Word& word, const Word& factor) {
    for (int x : factor) append(word, x);
}

inline void reduce_cyclically(Word& word) {
    size_t outer = 0;
    while (2 * outer + 1 < word.size() && word[outer] == (word[word.size() - 1 - outer] ^ 1)) outer++;
    if (outer) word = Word(word.begin() + outer, word.end() - outer);
}

inline Word rotated(Word word, size_t start) {
    std::rotate(word.begin(), word.begin() + start, word.end());
    return word;
}

// Two starts are compared, and the loser skips all that they had in common, so this takes linear time.
inline Word least_rotation(const Word& word) {
    const size_t n = word.size();
    size_t best = 0;
    for (size_t rival = 1, common = 0; rival < n && common < n;) {
        const int ours = word[(best + common) % n], theirs = word[(rival + common) % n];
        if (ours == theirs) {
            common++;
            continue;
        }
        if (ours > theirs) {
            best = std::max(best + common + 1, rival);
            rival = best + 1;
        } else {
            rival += common + 1;
        }
        common = 0;
    }
    return rotated(word, best);
}

inline bool is_shortlex_less(const Word& first, const Word& second) {
    return first.size() != second.size() ? first.size() < second.size() : first < second;
}

}  // namespace words
