// What the low-index search is asked, and the rule by which both of its engines choose an edge.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <set>
#include <vector>

namespace low_index {

using Word = std::vector<int>;

// A partial table has a *column* for each letter and each inverse; an involution has one for both.
// Its states are 1..n, and 0 means that there is no target yet.
struct Problem {
    int letters, most_states, columns = 0;
    std::vector<int> column_of_letter, inverse;
    std::vector<Word> relators;   // in columns, cyclically reduced, the shortest first
    bool is_free_product = true;  // of cyclic groups

    Problem(int g, const std::vector<Word>& signed_relators, int most) : letters(g), most_states(most) {
        for (int x = 0; x < g; x++) {
            auto is_square = [x](const Word& w) { return w.size() == 2 && w[0] == w[1] && w[0] / 2 == x; };
            bool is_involution = std::any_of(signed_relators.begin(), signed_relators.end(), is_square);
            column_of_letter.push_back(columns);
            if (!is_involution) inverse.push_back(columns + 1);
            inverse.push_back(columns);
            columns = inverse.size();
        }
        std::set<Word> seen;
        for (const Word& given : signed_relators) {
            Word word = cyclically_reduced(given);
            if (word.empty() || !seen.insert(word).second) continue;
            is_free_product &= std::count(word.begin(), word.end(), word[0]) == std::ptrdiff_t(word.size());
            relators.push_back(word);
        }
        std::stable_sort(relators.begin(), relators.end(), [](auto& u, auto& v) { return u.size() < v.size(); });
    }

    Word columns_of(const Word& given) const {
        Word word;
        for (int letter : given) {
            int column = letter & 1 ? inverse[column_of_letter[letter / 2]] : column_of_letter[letter / 2];
            if (!word.empty() && word.back() == inverse[column]) word.pop_back();
            else word.push_back(column);
        }
        return word;
    }

    Word cyclically_reduced(const Word& given) const {
        const Word word = columns_of(given);
        size_t cut = 0;
        while (word.size() > 2 * cut + 1 && word[cut] == inverse[word[word.size() - 1 - cut]]) cut++;
        return Word(word.begin() + cut, word.end() - cut);
    }
};

struct Edge {
    int column, state;
};

// The search branches where failure is nearest. A *scan* reads a relator from one state, forwards and
// backwards, until it is stuck at an undefined edge at each end; its *gap* is the number of letters between.
// An edge scores the sum of gap^-3 over the scans stuck on it, divided by the cube of the free places in its
// column. The sums are integers, so that every engine on every machine makes the same choices.
struct Weights {
    static constexpr int LONGEST_GAP = 255;
    static constexpr uint32_t TIE_BITS = 1023;  // scores that differ only here are equal; the first edge wins
    uint32_t of_gap[LONGEST_GAP + 1] = {};
    std::vector<float> of_free_places;

    explicit Weights(int most_states) : of_free_places(most_states + 2) {
        for (uint32_t gap = 2; gap <= LONGEST_GAP; gap++) of_gap[gap] = (1u << 24) / (gap * gap * gap);
        for (int k = 1; k <= most_states; k++) of_free_places[k] = 1.0f / float(k * k * k);
    }

    int32_t score(uint32_t sum, int free_places) const {
        float value = float(int32_t(sum)) * of_free_places[free_places];
        int32_t bits;
        std::memcpy(&bits, &value, sizeof bits);
        return bits & ~TIE_BITS;
    }
};

// A set of states below 64 * WORDS.
template <int WORDS>
struct States {
    uint64_t bits[WORDS] = {};

    static States up_to(int n) {
        States all;
        for (int i = 0; i < WORDS && 64 * i <= n; i++) all.bits[i] = n >= 64 * i + 63 ? ~0ull : (2ull << n % 64) - 1;
        all.bits[0] &= ~1ull;
        return all;
    }
    States operator&(States other) const {
        for (int i = 0; i < WORDS; i++) other.bits[i] &= bits[i];
        return other;
    }
    void remove(int state) { bits[WORDS == 1 ? 0 : state / 64] &= ~(1ull << state % 64); }
    void insert(int state) { bits[WORDS == 1 ? 0 : state / 64] |= 1ull << state % 64; }
    int count() const {
        int total = 0;
        for (int i = 0; i < WORDS; i++) total += __builtin_popcountll(bits[i]);
        return total;
    }

    // Return the least state, or 0.
    int first() const {
        for (int i = 0; i < WORDS; i++)
            if (bits[i]) return 64 * i + __builtin_ctzll(bits[i]);
        return 0;
    }
};

}  // namespace low_index
