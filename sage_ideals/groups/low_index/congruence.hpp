// Whether a subgroup of SL(2,Z) is a congruence subgroup, by the relations of Hsu as Hamilton and Loeffler extend them.
//
// They are in L = [[1, 1], [0, 1]] and R = [[1, 0], [1, 1]], split into their parts of odd order (a, b) and of order a
// power of two (l, r). An exponent is needed only modulo the length of one cycle, so the level itself never is.
#pragma once

#include <cstdint>
#include <vector>

#include "../../support/ticker.hpp"

namespace congruence {

class Test {
  public:
    Test(const std::vector<int>& left, const std::vector<int>& right) : words{left, right} {
        const Word a{{0, true, 1}}, b{{1, true, 1}}, l{{0, false, 1}}, r{{1, false, 1}};
        const Word odd_turn = join({a, power(b, -1), a}), even_turn = join({l, power(r, -1), l});
        const Word s = join({power(l, 20), {{1, false, 1, 5}}, power(l, -4), power(r, -1)});
        relators = {join({power(a, -1), power(r, -1), a, r}),
                    join({power(odd_turn, -2), power(join({power(b, 2), {{0, true, -1, 2}}}), 3)}),
                    join({power(s, -1), r, s, power(r, -25)}),
                    power(odd_turn, 4),
                    join({power(odd_turn, -2), power(join({power(b, -1), a}), 3)}),
                    join({power(even_turn, -1), s, even_turn, s}),
                    join({power(even_turn, -2), power(join({s, power(r, 5), even_turn}), 3)})};
    }

    // The table has a row of n states for each of g letters.
    bool holds_for(const int* table, int g, int n) {
        back.resize(size_t(g) * n);
        for (size_t row = 0; row < back.size(); row += n)
            for (int state = 0; state < n; state++) back[row + table[row + state]] = state;
        for (int which : {0, 1}) find_cycles(which, table, n);
        for (int start = 0; start < n; start++, tick(1000))
            for (const Word& relator : relators) {
                int state = start;
                for (const Power& each : relator) state = image(state, each);
                if (state != start) return false;
            }
        return true;
    }

  private:
    struct Power {
        int which;  // L or R
        bool is_odd_part;
        int numerator, denominator = 1;
    };
    using Word = std::vector<Power>;
    struct Place {
        int start, offset, length;
    };

    std::vector<int> words[2], cycles[2], back;
    std::vector<Place> places[2];
    std::vector<Word> relators;
    Ticker tick;

    static Word join(const std::vector<Word>& parts) {
        Word word;
        for (const Word& part : parts) word.insert(word.end(), part.begin(), part.end());
        return word;
    }

    static Word power(Word word, int exponent) {
        if (word.size() == 1) {
            word[0].numerator *= exponent;
            return word;
        }
        if (exponent > 0) return join(std::vector<Word>(exponent, word));
        for (Power& each : word) each.numerator = -each.numerator;
        return power(Word(word.rbegin(), word.rend()), -exponent);
    }

    void find_cycles(int which, const int* table, int n) {
        std::vector<int>& cycle = cycles[which];
        cycle.clear();
        places[which].assign(n, {0, 0, 0});
        for (int first = 0; first < n; first++) {
            if (places[which][first].length) continue;
            const int start = cycle.size();
            for (int state = first; state != first || int(cycle.size()) == start;) {
                cycle.push_back(state);
                for (int x : words[which]) {
                    const size_t entry = size_t(x / 2) * n + state;
                    // Under its sanitizer, g++ 12 miscompiles the shorter (c ? p : q)[i].
                    state = x & 1 ? back[entry] : table[entry];
                }
            }
            const int length = cycle.size() - start;
            for (int i = 0; i < length; i++) places[which][cycle[start + i]] = {start, i, length};
        }
    }

    static int inverse_modulo(int x, int modulus) {
        int64_t factor = 1, next = 0;
        for (int y = modulus; y; std::swap(x, y), std::swap(factor, next)) {
            factor -= x / y * next;
            x %= y;
        }
        return factor;
    }

    // The exponent is the fraction modulo one part of the cycle's length, and zero modulo the other.
    int image(int state, const Power& power) const {
        const auto [start, offset, length] = places[power.which][state];
        const int even = length & -length, odd = length >> __builtin_ctz(length);
        const int ours = power.is_odd_part ? odd : even, other = power.is_odd_part ? even : odd;
        if (ours == 1) return state;
        const int inverse = inverse_modulo(int64_t(other) * power.denominator % ours, ours);
        const int64_t exponent = int64_t(power.numerator) * inverse % ours * other;
        return cycles[power.which][start + (offset + exponent + length) % length];
    }
};

}  // namespace congruence
