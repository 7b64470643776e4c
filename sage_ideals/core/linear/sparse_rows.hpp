// Sparse rows, and the one operation that their users need: to replace each index by another, or by a row.
//
// There are two kinds, with one interface. They are templates, since each entry of the largest tables counts.
#pragma once

#include <type_traits>

#include "field.hpp"

namespace linear {

template <class Scalar>
struct Term {
    int index;
    Scalar coefficient;
};

// Without its padding, it takes three quarters of the room.
template <>
struct Term<uint64_t> {
    using Unaligned [[gnu::aligned(4)]] = uint64_t;
    int index;
    Unaligned coefficient;
};

// What stands for an index: a row, with `index` added to each of its own; or, with no row, that index alone.
template <class Vector>
struct Substitute {
    const Vector* row;
    int index;
};

// Ordinals of a finite field in 32 bits, or residues modulo a prime below 2^62 in 64.
template <class Ordinal>
class OrdinalRows {
    using Sum = std::conditional_t<sizeof(Ordinal) == 4, uint64_t, unsigned __int128>;
    static constexpr Sum TOP = Sum(1) << (8 * sizeof(Sum) - 1);

  public:
    using Scalar = Ordinal;
    struct Vector {
        std::vector<Term<Scalar>> terms;  // in no order, and none with the coefficient 0
    };

    OrdinalRows(Ticker& ticker, const Field& field)
        : ticker(ticker), p(field.has_ordinals() ? field.ordinals.p : field.exact.prime), large(TOP / p * p),
          extension(field.ordinals.q > p ? &field.ordinals : nullptr) {}

    bool is_prime() const { return !extension; }
    Scalar prime() const { return p; }
    // A sum of products may be kept below this multiple of the prime.
    Sum bound() const { return large; }

    Scalar read(const Number& x) const { return x.small() < 0 ? x.small() + p : x.small(); }
    Number write(Scalar x) const { return sizeof(Scalar) == 8 && x > p / 2 ? int64_t(x - p) : int64_t(x); }
    Scalar negative(Scalar x) const { return extension ? extension->negate(x) : p - x; }
    void set_denominator(Vector&, const Number&) const {}
    Number denominator(const Vector&) const { return 1; }
    bool is_unit(const Vector& v) const { return v.terms.size() == 1 && v.terms[0].coefficient == 1; }
    void count(size_t steps) { ticker(steps); }
    size_t term_bytes() const { return sizeof(Term<Scalar>); }

    // `substitute(i)` is for the term at that place. All the new indices are below `size`; they may repeat.
    template <class Function>
    Vector substituted(const Vector& v, size_t size, Function substitute) {
        size_t entries = 0;
        for (size_t i = 0; i < v.terms.size(); i++) entries += substitute(i).row ? substitute(i).row->terms.size() : 1;
        ticker(entries + 6 * v.terms.size() + 30);
        if (sums.size() < size) sums.resize(size + size / 4);
        if (met.size() < std::min(entries, size) + 1) met.resize(2 * std::min(entries, size) + 1);
        if (found.size() < met.size()) found.resize(met.size());
        // A sum is never zero, so that zero marks an index that has not been met.
        if (extension)
            return combined(
                v, size, substitute,
                [field = extension](Sum sum, Scalar x, Scalar y) {
                    return TOP | field->add(sum, field->multiply(x, y));
                },
                [](Sum sum) { return Scalar(sum); });
        return combined(
            v, size, substitute,
            [large = large](Sum sum, Scalar x, Scalar y) {
                const Sum total = sum + Sum(x) * y;
                return total > large ? total - large : total;
            },
            [p = p](Sum sum) { return Scalar(sum % p); });
    }

    // Solve v = 0 for one of its indices.
    void solve(Vector& v, size_t place) {
        auto times = [&](Scalar x, Scalar y) { return extension ? extension->multiply(x, y) : Scalar(Sum(x) * y % p); };
        const Scalar factor =
            negative(inverse_in_field(v.terms[place].coefficient, extension ? extension->q : p, times));
        v.terms.erase(v.terms.begin() + place);
        for (auto& term : v.terms) term.coefficient = times(term.coefficient, factor);
    }

  private:
    Ticker& ticker;
    uint64_t p;
    Sum large;
    const FiniteField* extension;
    std::vector<Sum> sums;
    std::vector<int> met;
    std::vector<Term<Scalar>> found;

    template <class Function, class Add, class Reduce>
    Vector combined(const Vector& v, [[maybe_unused]] size_t size, Function substitute, Add add_product,
                    Reduce reduced) {
        Sum* sum = sums.data();
        int* end = met.data();
        auto add = [&](int index, Scalar x, Scalar y) {
            assert(size_t(index) < size && x && y);
            *end = index;
            end += !sum[index];
            sum[index] = add_product(sum[index], x, y);
        };
        for (size_t i = 0; i < v.terms.size(); i++) {
            const Scalar factor = v.terms[i].coefficient;
            const auto [row, shift] = substitute(i);
            if (!row) {
                add(shift, factor, 1);
                continue;
            }
            for (auto [index, x] : row->terms) add(index + shift, factor, x);
        }
        Term<Scalar>* last = found.data();
        for (int* index = met.data(); index < end; index++) {
            *last = {*index, reduced(std::exchange(sum[*index], 0))};
            last += last->coefficient != 0;
        }
        ticker.work += 3 * (end - met.data());
        return {{found.data(), last}};
    }
};

// Any other field. If it is given as a ring with a gcd, a vector has one denominator: sums then need no gcd.
class ExactRows {
  public:
    using Scalar = Number;
    struct Vector {
        std::vector<Term<Scalar>> terms;
        Number denominator = 1;
    };

    ExactRows(Ticker& ticker, const Field& field) : ticker(ticker), ring(field.exact) { ring.begin(ticker); }

    Scalar read(const Number& x) const { return x; }
    Number write(const Scalar& x) const { return x; }
    Scalar negative(const Scalar& x) { return ring.product(-1, x); }
    void set_denominator(Vector& v, const Number& x) const { v.denominator = x; }
    Number denominator(const Vector& v) const { return v.denominator; }
    bool is_unit(const Vector& v) const {
        return v.terms.size() == 1 && v.terms[0].coefficient.is(1) && v.denominator.is(1);
    }
    void count(size_t steps) { ticker(steps); }
    size_t term_bytes() const { return sizeof(Term<Scalar>) + ring.object_bytes(); }

    template <class Function>
    Vector substituted(const Vector& v, size_t size, Function substitute) {
        for (int index : met) sums[index] = 0;  // an error may have left some
        met.clear();
        if (sums.size() < size) sums.resize(size + size / 4);
        Number common = 1;
        for (size_t i = 0; ring.has_gcd && i < v.terms.size(); i++) {
            if (!substitute(i).row) continue;
            const Number& below = substitute(i).row->denominator;
            if (!below.is(1) && !below.is_same(common) && !ring.quotient_if_exact(common, below))
                common = ring.product(common, ring.quotient(below, ring.gcd(common, below)));
        }
        auto add = [&](int index, const Number& x, const Number& y) {
            assert(size_t(index) < size);
            if (!sums[index])
                met.push_back(index);  // a sum that has passed through zero is listed twice, which does no harm
            ring.add_product(sums[index], x, y);
        };
        for (size_t i = 0; i < v.terms.size(); i++) {
            const auto [row, shift] = substitute(i);
            if (!row) add(shift, v.terms[i].coefficient, common);
            if (!row || row->terms.empty()) continue;
            const Number factor = ring.product(v.terms[i].coefficient, ring.quotient(common, row->denominator));
            for (auto& [index, x] : row->terms) add(index + shift, x, factor);
            ticker(2 * row->terms.size());
        }
        Vector result{{}, ring.product(common, v.denominator)};
        found.clear();
        for (int index : met)
            if (sums[index]) found.push_back({index, std::move(sums[index])});
        ticker(8 * v.terms.size() + 4 * met.size() + 40);
        met.clear();
        result.terms.assign(std::make_move_iterator(found.begin()), std::make_move_iterator(found.end()));
        cancel(result);
        return result;
    }

    void solve(Vector& v, size_t place) {
        const Number divisor = negative(v.terms[place].coefficient);
        v.terms.erase(v.terms.begin() + place);
        v.denominator = 1;
        if (ring.has_gcd && !divisor.is(-1)) {
            v.denominator = divisor;
        } else {
            const Number factor = ring.inverse(divisor);
            for (auto& term : v.terms) term.coefficient = ring.product(term.coefficient, factor);
        }
        cancel(v);
    }

  private:
    Ticker& ticker;
    ExactRing ring;
    std::vector<Number> sums, quotients;
    std::vector<int> met;
    std::vector<Term<Scalar>> found;

    void cancel(Vector& v) {
        Number common = v.denominator;
        quotients.clear();  // of the last terms, by the divisor as it now is
        for (size_t i = 0; i < v.terms.size() && !common.is(1); i++) {
            if (Number quotient = ring.quotient_if_exact(v.terms[i].coefficient, common)) {
                quotients.push_back(std::move(quotient));
            } else {
                common = ring.gcd(common, v.terms[i].coefficient);
                quotients.clear();
            }
        }
        if (common.is(1)) return;
        v.denominator = ring.description.call("small", ring.quotient(v.denominator, common));
        for (size_t i = 0, first = v.terms.size() - quotients.size(); i < v.terms.size(); i++) {
            Number& x = v.terms[i].coefficient;
            x = i < first ? ring.quotient(x, common) : std::move(quotients[i - first]);
        }
    }
};

// Make an engine on the kind of rows that a field has.
template <class Base, template <class> class Engine, class... Arguments>
Base* new_over(Field& field, const Arguments&... arguments) {
    if (field.has_ordinals()) return new Engine<OrdinalRows<uint32_t>>(field, arguments...);
    return new Engine<ExactRows>(field, arguments...);
}

// A row as it passes to and from Python.
using Terms = std::vector<Term<Number>>;

template <class Rows>
typename Rows::Vector vector_of(const Rows& rows, const Terms& terms) {
    typename Rows::Vector v;
    for (const auto& [index, x] : terms)
        if (x) v.terms.push_back({index, rows.read(x)});
    return v;
}

template <class Rows>
Terms terms_of(const Rows& rows, const typename Rows::Vector& v) {
    assert(rows.denominator(v).is(1));
    Terms terms;
    for (const auto& [index, x] : v.terms) terms.push_back({index, rows.write(x)});
    return terms;
}

}  // namespace linear
