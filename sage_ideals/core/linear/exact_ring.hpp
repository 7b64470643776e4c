// The arithmetic of any field or ring that has no ordinals. Small scalars stay out of Python: an integer, or its
// residue, is one word, and an algebraic number is a `bytes` object with its coordinates and their denominator.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <vector>

#include "../../support/inverses.hpp"
#include "number.hpp"

namespace linear {

class ExactRing {
  public:
    static constexpr size_t LARGEST_DEGREE = 16;

    Number description;            // an `ExactScalars`, of exact_scalars.py
    int64_t prime = 0;             // the characteristic, if it fits
    std::vector<int64_t> modulus;  // the generator's monic polynomial, less its leading term; or none
    bool is_prime_field = false;
    bool has_gcd = false;  // if so, this is a ring, and its field of fractions is meant

    // Start afresh, so that the steps of one calculation do not depend on those before it.
    void begin(Ticker& counter) {
        ticker = &counter;
        steps = 100;
        bytes = results = pause = next_pause = 0;
    }
    // Of one scalar, as last seen.
    size_t object_bytes() const { return bytes; }

    // Add a product in place.
    void add_product(Number& sum, const Number& x, const Number& y) {
        if (x.is_small() && y.is_small() && sum.is_small()) {
            int64_t total = sum.small();
            if (accumulate(total, x.small(), y.small()) && Number::fits(total)) return void(sum = total);
        }
        if (!x || !y) return;
        if (!sum && (x.is(1) || y.is(1))) return void(sum = x.is(1) ? y : x);
        if (is_compiled(x) && is_compiled(y) && is_compiled(sum) && add_algebraic_product(sum, x, y)) return;
        Number product = x.is(1) ? y : y.is(1) ? x : calculate(PyNumber_Multiply, x, y);
        sum = normal(sum ? calculate(PyNumber_Add, sum, product) : product);
    }
    Number product(const Number& x, const Number& y) {
        Number result;
        add_product(result, x, y);
        return result;
    }
    Number inverse(const Number& x) {
        assert(x);
        if (x.is(1) || x.is(-1)) return x;
        if (prime && x.is_small()) {
            auto times = [&](int64_t y, int64_t z) { return product(y, z).small(); };
            return inverse_in_field(x.small(), prime, times);
        }
        if (modulus.size() == 1 && !prime && is_compiled(x)) {
            const Algebraic y = unpacked(x);
            Algebraic turned;
            turned[0] = y[0] < 0 ? -y[1] : y[1];
            turned[1] = std::abs(y[0]);
            return packed(turned);
        }
        return description.call("small", calculate(PyNumber_TrueDivide, 1, x));
    }

    Number quotient(const Number& x, const Number& y) {
        if (y.is(1) || x.is_same(y)) return y.is(1) ? x : 1;
        if (prime && y.is_small()) return product(x, inverse(y));
        return x.is_small() && y.is_small() ? x.small() / y.small() : normal(calculate(divide_exactly, x, y));
    }
    // Return 0 unless these are polynomials and the second divides the first. A division costs far less than their gcd.
    [[gnu::always_inline]] Number quotient_if_exact(const Number& x, const Number& y) {
        return x.is_small() ? 0 : divided_objects(x, y);
    }
    Number divided_objects(const Number& x, const Number& y) {
        if (PyIndex_Check(x.object()) || (prime && y.is_small())) return 0;
        (*ticker)(steps);
        PyObject* result = PyNumber_TrueDivide(x.object(), y.boxed().object());
        if (result || !PyErr_ExceptionMatches(PyExc_Exception)) return normal(Number::owning(result));
        PyErr_Clear();
        return 0;
    }
    [[gnu::always_inline]] Number gcd(const Number& x, const Number& y) {
        if (prime && (x.is_small() || y.is_small())) return 1;
        if (x.is_small() && y.is_small()) return std::gcd(x.small(), y.small());
        if (x.is(1) || y.is(1)) return 1;
        (*ticker)(3 * steps);
        return description.call("gcd", x, y);
    }

  private:
    // The coordinates, and then a positive denominator. Only so many are ever written or read.
    using Algebraic = std::array<int64_t, 2 * LARGEST_DEGREE>;

    Ticker* ticker = nullptr;
    uint64_t steps = 0, bytes = 0, results = 0;  // the first is of one product, as last seen
    uint64_t pause = 0, next_pause = 0;
    Number last_small, last_large;

    // An integer has no exact division of its own, and FLINT's floor division of polynomials is slower.
    static PyObject* divide_exactly(PyObject* x, PyObject* y) {
        return PyIndex_Check(x) && PyIndex_Check(y) ? PyNumber_FloorDivide(x, y) : PyNumber_TrueDivide(x, y);
    }
    bool is_compiled(const Number& x) const {
        return !modulus.empty() && (x.is_small() || PyBytes_CheckExact(x.object()));
    }
    // Return false on overflow. A residue is the one nearest to zero.
    [[gnu::always_inline]] bool accumulate(int64_t& sum, int64_t x, int64_t y) const {
        int64_t product;
        const bool fits = !__builtin_mul_overflow(x, y, &product) && !__builtin_add_overflow(sum, product, &product);
        if (!prime) {
            sum = product;
            return fits && product != INT64_MIN;
        }
        sum = fits ? product % prime : int64_t((__int128(x) * y + sum) % prime);
        sum += sum > prime / 2 ? -prime : sum < -((prime - 1) / 2) ? prime : 0;
        return true;
    }

    Algebraic unpacked(const Number& x) const {
        Algebraic result;
        if (x.is_small()) {
            std::fill_n(result.begin(), modulus.size(), 0);
            result[0] = x.small();
            result[modulus.size()] = 1;
        } else {
            assert(size_t(PyBytes_GET_SIZE(x.object())) == 8 * (modulus.size() + 1));
            std::memcpy(result.data(), PyBytes_AS_STRING(x.object()), 8 * (modulus.size() + 1));
        }
        return result;
    }
    Number packed(Algebraic& x) const {
        const size_t d = modulus.size();
        int64_t common = x[d];
        for (size_t i = 0; i < d && common != 1; i++) common = std::gcd(common, x[i]);
        for (size_t i = 0; i <= d && common != 1; i++) x[i] /= common;
        if (x[d] == 1 && Number::fits(x[0]) && std::all_of(&x[1], &x[d], [](int64_t c) { return !c; })) return x[0];
        return Number::owning(PyBytes_FromStringAndSize(reinterpret_cast<const char*>(x.data()), 8 * (d + 1)));
    }
    bool add_algebraic_product(Number& sum, const Number& left, const Number& right) {
        const size_t d = modulus.size();
        const Algebraic x = unpacked(left), y = unpacked(right), old = unpacked(sum);
        Algebraic z;
        std::fill_n(z.begin(), 2 * d, 0);
        (*ticker)(10 + d * d);
        bool fits = true;
        for (size_t i = 0; i < d; i++)
            for (size_t j = 0; x[i] && j < d; j++) fits &= accumulate(z[i + j], x[i], y[j]);
        for (size_t i = d - 1; fits && i--;)
            for (size_t j = 0; z[i + d] && j < d; j++) fits &= accumulate(z[i + j], z[i + d], -modulus[j]);
        z[d] = 0;
        if (!fits || !accumulate(z[d], x[d], y[d])) return false;
        const int64_t common = z[d] == old[d] ? z[d] : std::gcd(z[d], old[d]);
        const int64_t ours = common == old[d] ? 1 : old[d] / common, theirs = common == z[d] ? 1 : z[d] / common;
        for (size_t i = 0; i <= d && ours != 1; i++) fits &= accumulate(z[i], z[i], ours - 1);
        for (size_t i = 0; i < d; i++) fits &= accumulate(z[i], old[i], theirs);
        if (fits) sum = packed(z);
        return fits;
    }

    // One factor serves a whole row, so the last is kept.
    Number large(const Number& x) {
        if (!x.is_small() && !PyBytes_CheckExact(x.object())) return x;
        if (x.is_same(last_small) && last_large) return last_large;
        Number result = description.call("large", x);
        last_small = x;
        return last_large = result;
    }
    Number calculate(binaryfunc operation, const Number& x, const Number& y) {
        (*ticker)(steps);
        const Number left = x.is_small() && !y.is_small() ? x.boxed() : large(x);
        const Number right = y.is_small() ? y.boxed() : large(y);
        return Number::owning(operation(left.object(), right.object()));
    }
    // Zero must be seen at once. Other results are tried for a small form less often while they have none.
    Number normal(const Number& x) {
        if (x.is_small() || PyBytes_CheckExact(x.object())) return x;
        const int truth = PyObject_IsTrue(x.object());
        if (truth < 0) throw Ticker::Interrupted();
        if (!truth) return 0;
        if (results++ % 64 == 0) measure(x);
        if (pause && pause--) return x;
        Number result = description.call("small", x);
        pause = next_pause = result.is_same(x) ? std::min<uint64_t>(2 * next_pause + 1, 64) : next_pause / 4;
        return result;
    }
    // The scalars may grow without bound, and a limit on the steps must still bound the time.
    void measure(const Number& x) {
        const Number costs = description.call("cost", x);
        steps = (steps + PyLong_AsUnsignedLongLong(PyTuple_GetItem(costs.object(), 0))) / 2;
        bytes = (15 * bytes + PyLong_AsUnsignedLongLong(PyTuple_GetItem(costs.object(), 1))) / 16;
    }
};

}  // namespace linear
