// Sparse combinations of words, and the one operation that the table needs of them: to replace each word by an image.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "../../support/inverses.hpp"
#include "number.hpp"

namespace groebner {

// An image is a word if it is positive, and the number of a row if it is negative. Zero means that it is not known.
using Image = int;

template <class Scalar>
struct Term {
    int word;
    Scalar coefficient;
};

// The field of residues modulo a prime below 2^31.
class PrimeField {
  public:
    using Scalar = uint32_t;
    struct Vector {
        std::vector<Term<Scalar>> terms;
    };

    PrimeField(Ticker& ticker, uint32_t p) : ticker(ticker), p(p), large((uint64_t(1) << 63) / p * p) {}

    uint64_t prime() const { return p; }
    Scalar one() const { return 1; }
    Scalar minus_one() const { return p - 1; }
    Scalar read(const Number& x) const { return x.small(); }
    Number write(Scalar x) const { return x; }
    void set_denominator(Vector&, const Number&) const {}
    Number denominator(const Vector&) const { return 1; }
    bool is_word(const Vector& v) const { return v.terms.size() == 1 && v.terms[0].coefficient == 1; }
    size_t term_bytes() const { return sizeof(Term<Scalar>); }

    template <class Row>
    Vector substituted(const Vector& v, const Image* images, const Row* rows, size_t words) {
        size_t entries = 0;
        for (size_t i = 0; i < v.terms.size(); i++) entries += images[i] > 0 ? 1 : rows[-images[i]].terms.size();
        ticker(entries + 6 * v.terms.size() + 30);
        if (sums.size() < words) sums.resize(words + words / 4);
        if (met.size() < std::min(entries, words) + 1) met.resize(2 * std::min(entries, words) + 1);
        uint64_t* sum = sums.data();
        int* end = met.data();
        const uint64_t bound = large;
        // A sum stays in (0, large], so that zero marks a word that has not been met.
        auto add = [&](int word, uint64_t product) {
            *end = word;
            end += !sum[word];
            uint64_t total = sum[word] + product;
            sum[word] = total > bound ? total - bound : total;
        };
        for (size_t i = 0; i < v.terms.size(); i++) {
            uint64_t factor = v.terms[i].coefficient;
            if (images[i] > 0) {
                add(images[i], factor);
                continue;
            }
            for (auto [word, x] : rows[-images[i]].terms) add(word, factor * x);
        }
        if (found.size() < met.size()) found.resize(met.size());
        Term<Scalar>* last = found.data();
        for (int* word = met.data(); word < end; word++) {
            *last = {*word, Scalar(std::exchange(sum[*word], 0) % p)};
            last += last->coefficient != 0;
        }
        ticker.work += 3 * (end - met.data());
        return {{found.data(), last}};
    }

    // Solve v = 0 for one of its words.
    void solve(Vector& v, size_t place) {
        uint64_t factor = p - inverse_modulo(v.terms[place].coefficient, p);
        v.terms.erase(v.terms.begin() + place);
        for (auto& term : v.terms) term.coefficient = term.coefficient * factor % p;
    }

  private:
    Ticker& ticker;
    uint64_t p, large;
    std::vector<uint64_t> sums;
    std::vector<int> met;
    std::vector<Term<Scalar>> found;
};

// What Python says of any other field. With a gcd, it is the field of fractions of the ring, and a vector has one
// denominator: sums then need no gcd. Without one, the ring is the field.
struct Ring {
    Number make, gcd, cost, one, minus_one;
    bool is_integers = false;
};

class ExactField {
  public:
    using Scalar = Number;
    struct Vector {
        std::vector<Term<Scalar>> terms;
        Number denominator = 1;
    };

    ExactField(Ticker& ticker, const Ring& ring) : ticker(ticker), ring(ring) {}

    Scalar one() const { return ring.one; }
    Scalar minus_one() const { return ring.minus_one; }
    Scalar read(const Number& x) const { return x; }
    Number write(const Scalar& x) const { return x; }
    void set_denominator(Vector& v, const Number& x) const { v.denominator = x; }
    Number denominator(const Vector& v) const { return v.denominator; }
    bool is_word(const Vector& v) const {
        return v.terms.size() == 1 && v.terms[0].coefficient.is(1) && v.denominator.is(1);
    }
    size_t term_bytes() const { return sizeof(Term<Scalar>) + object_bytes; }

    template <class Row>
    Vector substituted(const Vector& v, const Image* images, const Row* rows, size_t words) {
        for (int word : met) sums[word] = 0;  // an error may have left some
        met.clear();
        if (sums.size() < words) sums.resize(words + words / 4);
        Number common = 1;
        for (size_t i = 0; i < v.terms.size(); i++) {
            if (images[i] > 0) continue;
            const Number& below = rows[-images[i]].denominator;
            if (!below.is(1) && !below.is_same(common)) common = times(common, quotient(below, gcd(common, below)));
        }
        for (size_t i = 0; i < v.terms.size(); i++) {
            if (images[i] > 0) {
                add(images[i], v.terms[i].coefficient, common);
                continue;
            }
            const Row& row = rows[-images[i]];
            if (row.terms.empty()) continue;
            Number factor = times(v.terms[i].coefficient, quotient(common, row.denominator));
            for (auto& [word, x] : row.terms) add(word, factor, x);
            ticker(2 * row.terms.size());
        }
        Vector result{{}, times(common, v.denominator)};
        found.clear();
        for (int word : met) {
            Number sum = std::move(sums[word]);
            if (!is_zero(sum)) found.push_back({word, std::move(sum)});
        }
        ticker(8 * v.terms.size() + 4 * met.size() + 40);
        met.clear();
        result.terms.assign(std::make_move_iterator(found.begin()), std::make_move_iterator(found.end()));
        cancel(result);
        return result;
    }

    void solve(Vector& v, size_t place) {
        Number divisor = times(v.terms[place].coefficient, minus_one());
        v.terms.erase(v.terms.begin() + place);
        v.denominator = 1;
        if (has_gcd() && !divisor.is(-1)) {
            v.denominator = divisor;
        } else {
            bool is_unit = divisor.is(1) || divisor.is(-1);
            Number factor = is_unit ? divisor : calculate(PyNumber_TrueDivide, one(), divisor);
            for (auto& term : v.terms) term.coefficient = times(term.coefficient, factor);
        }
        cancel(v);
    }

  private:
    Ticker& ticker;
    Ring ring;
    std::vector<Number> sums;
    std::vector<int> met;
    std::vector<Term<Scalar>> found;
    uint64_t steps = 100, object_bytes = 0, results = 0;  // of one product and one scalar, as last seen

    bool has_gcd() const { return ring.gcd.object() != Py_None; }
    bool is_zero(const Number& x) const {
        int truth = x.is_small() ? !x.is(0) : PyObject_IsTrue(x.object());
        if (truth < 0) throw Ticker::Interrupted();
        return !truth;
    }
    Number call(const Number& function, const Number& x) const {
        return Number::owning(PyObject_CallOneArg(function.object(), x.boxed().object()));
    }
    Number calculate(binaryfunc operation, const Number& x, const Number& y) {
        ticker(steps);
        if (!x.is_small() && !y.is_small()) return Number::owning(operation(x.object(), y.object()));
        Number left = x.is_small() && y.is_small() ? call(ring.make, x) : x.boxed();
        return Number::owning(operation(left.object(), y.boxed().object()));
    }
    Number times(const Number& x, const Number& y) {
        int64_t product;
        if (x.is_small() && y.is_small() && !__builtin_mul_overflow(x.small(), y.small(), &product) &&
            Number::fits(product))
            return product;
        return x.is(1) ? y : y.is(1) ? x : calculate(PyNumber_Multiply, x, y);
    }
    void add(int word, const Number& x, const Number& y) {
        Number &sum = sums[word], product = times(x, y);
        if (sum.is(0)) {
            met.push_back(word);  // a word whose sum has passed through zero is listed twice, which does no harm
            sum = std::move(product);
        } else if (sum.is_small() && product.is_small() && Number::fits(sum.small() + product.small())) {
            sum = sum.small() + product.small();
        } else {
            sum = calculate(PyNumber_Add, sum, product);
        }
    }
    Number quotient(const Number& x, const Number& y) {
        if (y.is(1) || x.is_same(y)) return y.is(1) ? x : 1;
        return x.is_small() && y.is_small() ? x.small() / y.small() : calculate(PyNumber_FloorDivide, x, y);
    }
    Number gcd(const Number& x, const Number& y) {
        if (x.is_small() && y.is_small()) return std::gcd(x.small(), y.small());
        if (x.is(1) || y.is(1)) return 1;
        ticker(3 * steps);
        Number left = x.boxed(), right = y.boxed();
        return shrunk(
            Number::owning(PyObject_CallFunctionObjArgs(ring.gcd.object(), left.object(), right.object(), nullptr)));
    }
    Number shrunk(const Number& x) const {
        if (x.is_small() || PyLong_CheckExact(x.object())) return x.is_small() ? x : Number::of(x.object());
        if (!ring.is_integers) return x;
        Number plain = Number::of(Number::owning(PyNumber_Index(x.object())).object());
        return plain.is_small() ? plain : x;
    }

    void cancel(Vector& v) {
        Number common = v.denominator;
        for (size_t i = 0; i < v.terms.size() && !common.is(1); i++) common = gcd(common, v.terms[i].coefficient);
        v.denominator = shrunk(quotient(v.denominator, common));
        for (auto& term : v.terms) {
            if (!common.is(1)) term.coefficient = quotient(term.coefficient, common);
            if (!term.coefficient.is_small() && v.denominator.is_small()) term.coefficient = shrunk(term.coefficient);
        }
        // The scalars may grow without bound, and a limit on the steps must still bound the time.
        if (v.terms.empty() || v.terms.back().coefficient.is_small() || results++ % 4) return;
        Number costs = call(ring.cost, v.terms.back().coefficient);
        steps = PyLong_AsUnsignedLongLong(PyTuple_GetItem(costs.object(), 0));
        object_bytes = (15 * object_bytes + PyLong_AsUnsignedLongLong(PyTuple_GetItem(costs.object(), 1))) / 16;
    }
};

}  // namespace groebner
