// Polynomials over a small field, as far as finding one irreducible factor of a matrix needs them.
#pragma once

#include "matrices.hpp"

namespace modules {

using Polynomial = std::vector<Scalar>;  // from the constant term up, with no zero at the end

class Polynomials {
  public:
    explicit Polynomials(Arithmetic& over) : over(over), field(over.field) {}

    // Return an irreducible factor of least degree, of the polynomial that kills a random vector.
    Polynomial factor_of(const Matrix& square) {
        const Polynomial whole = order_of(any_vector(over, square.rows), square), x{0, 1};
        Polynomial frobenius = x;
        for (size_t degree = 1; 2 * degree < whole.size(); degree++) {
            frobenius = power(frobenius, field.q, whole);
            const Polynomial product = gcd(sum(frobenius, field.negate(1), x), whole);
            if (product.size() > 1) return one_factor(product, degree);
        }
        return whole;
    }

    static Matrix value(const Polynomial& monic, const Matrix& square) {
        Matrix result = square;
        for (size_t i = monic.size() - 1; i--;) {
            result.add_scalar(monic[i]);
            if (i) result = result * square;
        }
        return result;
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
    Arithmetic& over;
    const Field& field;

    static Polynomial trimmed(Polynomial f) {
        while (!f.empty() && !f.back()) f.pop_back();
        return f;
    }

    Polynomial sum(Polynomial f, Scalar factor, const Polynomial& h) const {
        f.resize(std::max(f.size(), h.size()));
        field.add_multiple(f.data(), factor, h.data(), h.size());
        return trimmed(f);
    }

    Polynomial monic(const Polynomial& f) const { return sum({}, over.inverse(f.back()), f); }

    Polynomial remainder(Polynomial f, const Polynomial& divisor) const {
        over.tick(f.size() * divisor.size());
        for (; f.size() >= divisor.size(); f.pop_back())
            field.add_multiple(&f[f.size() - divisor.size()], field.negate(f.back()), divisor.data(), divisor.size());
        return trimmed(f);
    }

    Polynomial product(const Polynomial& f, const Polynomial& h, const Polynomial& modulus) const {
        Polynomial result(f.size() + h.size());
        for (size_t i = 0; i < f.size(); i++) field.add_multiple(&result[i], f[i], h.data(), h.size());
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

    Polynomial order_of(Matrix vector, const Matrix& square) const {
        Echelon span(over, square.rows, square.rows + 1);
        for (int degree = 0;; degree++) {
            Matrix rest = vector, record(over, 1, square.rows + 1);
            record.set(0, degree, 1);
            if (span.take(rest[0], record[0])) {
                vector = vector * square;
                continue;
            }
            Polynomial found;
            for (int i = 0; i <= degree; i++) found.push_back(record.get(0, i));
            return found;
        }
    }

    // Cantor and Zassenhaus: half of the factors divide a random norm's quadratic character less 1, or its trace.
    Polynomial one_factor(Polynomial whole, size_t degree) {
        while (whole.size() > degree + 1) {
            Polynomial term(whole.size() - 1);
            for (Scalar& x : term) x = over.any_scalar();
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

}  // namespace modules
