// One irreducible factor of a matrix. A call to Sage would cost a small module more than all else, so a field with
// ordinals has its own polynomials.
#pragma once

#include "random_elements.hpp"

namespace modules {

class Polynomials {
  public:
    using Polynomial = std::vector<Scalar>;  // from the constant term up, with no zero at the end

    explicit Polynomials(Field& over) : over(over), field(over.ordinals) {}

    // Return a factor of the least degree that `step` divides; or none, if that passes `most`.
    Polynomial least_factor(Polynomial whole, size_t step, size_t most) {
        const Polynomial x{0, 1};
        Polynomial frobenius = x;
        for (size_t degree = 1; 2 * degree < whole.size(); degree++) {
            if (degree > most) return {};
            frobenius = power(frobenius, field.q, whole);
            Polynomial product = gcd(sum(frobenius, field.negate(1), x), whole);
            if (product.size() > 1 && degree % step == 0) return one_factor(product, degree);
            for (; product.size() > 1; product = gcd(whole, product)) whole = quotient(whole, product);
        }
        return whole.size() > 1 ? whole : Polynomial();
    }

    // Return whether a root generates the units of the field that it makes.
    bool is_primitive(const Polynomial& irreducible) {
        uint64_t units = 1;
        for (size_t i = 1; i < irreducible.size(); i++) units *= field.q;
        units--;
        for (uint64_t prime = 2, rest = units; rest > 1; prime = prime * prime > rest ? rest : prime + 1) {
            if (rest % prime) continue;
            if (power({0, 1}, units / prime, irreducible) == Polynomial{1}) return false;
            while (rest % prime == 0) rest /= prime;
        }
        return irreducible[0];
    }

  private:
    Field& over;
    const FiniteField& field;

    static Polynomial trimmed(Polynomial f) {
        while (!f.empty() && !f.back()) f.pop_back();
        return f;
    }

    Polynomial sum(Polynomial f, Scalar factor, const Polynomial& h) const {
        f.resize(std::max(f.size(), h.size()));
        field.add_multiple(f.data(), factor, h.data(), h.size());
        return trimmed(f);
    }

    Polynomial monic(const Polynomial& f) const { return sum({}, field.invert(f.back()), f); }

    // By a monic divisor. The quotient is written from its leading term down.
    Polynomial remainder(Polynomial f, const Polynomial& divisor, Polynomial* quotient = nullptr) const {
        over.tick(f.size() * divisor.size());
        for (; f.size() >= divisor.size(); f.pop_back()) {
            if (quotient) quotient->push_back(f.back());
            if (f.back())
                field.add_multiple(&f[f.size() - divisor.size()], field.negate(f.back()), divisor.data(),
                                   divisor.size());
        }
        return trimmed(f);
    }

    Polynomial quotient(const Polynomial& f, const Polynomial& divisor) const {
        Polynomial found;
        remainder(f, divisor, &found);
        return {found.rbegin(), found.rend()};
    }

    Polynomial product(const Polynomial& f, const Polynomial& h, const Polynomial& modulus) const {
        Polynomial result(f.size() + h.size());
        for (size_t i = 0; i < f.size(); i++)
            if (f[i]) field.add_multiple(&result[i], f[i], h.data(), h.size());
        return remainder(result, modulus);
    }

    Polynomial power(Polynomial f, uint64_t exponent, const Polynomial& modulus) const {
        Polynomial result{1};
        for (; exponent; exponent /= 2) {
            if (exponent & 1) result = product(result, f, modulus);
            if (exponent > 1) f = product(f, f, modulus);
        }
        return result;
    }

    Polynomial gcd(Polynomial f, Polynomial h) const {
        while (!f.empty()) {
            f = monic(f);
            h = remainder(h, f);
            f.swap(h);
        }
        return h;
    }

    // Cantor and Zassenhaus: half of the factors divide a random norm's quadratic character less 1, or its trace.
    Polynomial one_factor(Polynomial whole, size_t degree) {
        while (whole.size() > degree + 1) {
            Polynomial term(whole.size() - 1);
            for (Scalar& x : term) x = any_scalar(over).small();
            Polynomial test = term = trimmed(term);
            const size_t conjugates = field.p == 2 ? degree * __builtin_ctz(field.q) : degree;
            for (size_t i = 1; i < conjugates; i++) {
                term = power(term, field.p == 2 ? 2 : field.q, whole);
                test = field.p == 2 ? sum(test, 1, term) : product(test, term, whole);
            }
            if (field.p != 2) test = sum(power(test, field.q / 2, whole), field.negate(1), {1});
            if (Polynomial part = gcd(test, whole); part.size() > 1) whole = part;
        }
        return whole;
    }
};

using Factor = std::vector<Number>;  // monic and irreducible, from the constant term up

inline Polynomials::Polynomial ordinals_of(const std::vector<Number>& coefficients) {
    Polynomials::Polynomial ordinals;
    for (const Number& x : coefficients) ordinals.push_back(x.small());
    return ordinals;
}

// Return a factor of least degree, of the polynomial that kills a random vector. A field with ordinals may be asked for
// a degree that `step` divides and that is at `most` so large, and then there may be none.
inline Factor factor_of(const Matrix& square, size_t step = 1, size_t most = SIZE_MAX) {
    Field& over = *square.over;
    const std::vector<Number> whole = least_polynomial(any_vector(over, square.rows), square, square.rows);
    if (whole.size() == 2) return whole;
    if (over.has_ordinals()) {
        const auto ordinals = Polynomials(over).least_factor(ordinals_of(whole), step, most);
        return {ordinals.begin(), ordinals.end()};
    }
    const Number given = Number::owning(PyTuple_New(whole.size()));
    for (size_t i = 0; i < whole.size(); i++) PyTuple_SET_ITEM(given.object(), i, whole[i].new_reference());
    const Number found = over.exact.description.call("least_factor", given);
    Factor factor;
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(found.object()); i++)
        factor.push_back(Number::of(PyList_GET_ITEM(found.object(), i)));
    return factor;
}

inline Matrix value_of(const Factor& factor, const Matrix& square) {
    Matrix result = square;
    for (size_t i = factor.size() - 1; i--;) {
        result.add_scalar(factor[i]);
        if (i) result = result * square;
    }
    return result;
}

}  // namespace modules
