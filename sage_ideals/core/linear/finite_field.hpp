// Arithmetic on the ordinals of a finite field: by tables up to 256 elements, modulo a prime below 2^31, or by
// logarithms.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "../../support/inverses.hpp"

namespace linear {

using Scalar = uint32_t;

struct FiniteField {
    Scalar q = 0, p = 0;
    std::string sums, differences, products;  // empty past 256 elements
    std::vector<Scalar> powers, logarithms;   // only for a larger field that is not prime

    Scalar look_up(const std::string& table, Scalar x, Scalar y) const { return uint8_t(table[x * q + y]); }
    Scalar add(Scalar x, Scalar y) const {
        if (q <= 256) return look_up(sums, x, y);
        if (q == p) return x + y - (x + y >= q ? q : 0);
        if (p == 2 || !x || !y) return x ^ y;
        // x + y = x (1 + y / x), and adding 1 changes only the last digit of an ordinal.
        Scalar ratio = powers[logarithms[y] + q - 1 - logarithms[x]];
        return multiply(x, ratio % p == p - 1 ? ratio + 1 - p : ratio + 1);
    }
    Scalar negate(Scalar x) const {
        return q <= 256 ? look_up(differences, 0, x) : q == p ? (x ? q - x : 0) : multiply(x, p - 1);
    }
    Scalar multiply(Scalar x, Scalar y) const {
        if (q <= 256) return look_up(products, x, y);
        if (q == p) return q < 65536 ? x * y % q : uint64_t(x) * y % q;
        return x && y ? powers[logarithms[x] + logarithms[y]] : 0;
    }
    template <class Ordinal>
    void add_multiple(Ordinal* __restrict sum, Scalar factor, const Ordinal* row, int length) const {
        if (q > 256) {
            for (int j = 0; j < length; j++) sum[j] = add(sum[j], multiply(factor, row[j]));
            return;
        }
        const char *plus = sums.data(), *times = &products[factor * q];
        for (int j = 0; j < length; j++) sum[j] = uint8_t(plus[sum[j] * q + uint8_t(times[row[j]])]);
    }
    Scalar invert(Scalar x) const {
        return inverse_in_field(x, q, [this](Scalar y, Scalar z) { return multiply(y, z); });
    }
};

}  // namespace linear
