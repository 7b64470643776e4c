// Arithmetic on the ordinals of a finite field: by tables up to 256 elements, and else modulo a prime below 2^31.
#pragma once

#include <cstdint>
#include <string>

namespace linear {

using Scalar = uint32_t;

struct Field {
    Scalar q = 0;
    std::string sums, differences, products;  // empty for a large prime

    Scalar look_up(const std::string& table, Scalar x, Scalar y) const { return uint8_t(table[x * q + y]); }
    Scalar add(Scalar x, Scalar y) const { return q > 256 ? (x + y) % q : look_up(sums, x, y); }
    Scalar negate(Scalar x) const { return q > 256 ? (q - x) % q : look_up(differences, 0, x); }
    Scalar multiply(Scalar x, Scalar y) const { return q > 256 ? uint64_t(x) * y % q : look_up(products, x, y); }

    Scalar invert(Scalar x) const {
        Scalar result = 1;
        for (Scalar exponent = x == 1 ? 0 : q - 2; exponent; exponent /= 2, x = multiply(x, x))
            if (exponent & 1) result = multiply(result, x);
        return result;
    }
};

}  // namespace linear
