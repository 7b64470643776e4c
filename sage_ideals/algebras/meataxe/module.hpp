// A module as one matrix for each letter, and its submodules and quotients.
#pragma once

#include <utility>

#include "polynomials.hpp"

namespace modules {

using Module = std::vector<Matrix>;

inline int dimension_of(const Module& module) { return module[0].rows; }

inline Echelon spun(const Module& module, const Matrix& vectors) {
    Echelon span = row_space(vectors);
    Matrix image(*vectors.over, 1, vectors.columns);
    for (int i = 0; i < span.rank() && span.rank() < vectors.columns; i++)
        for (const Matrix& letter : module) {
            std::fill(image.data.begin(), image.data.end(), 0);
            letter.add_image(image[0], span.basis[i]);
            span.take(image[0]);
        }
    return span;
}

// The span is brought to the basis in which the result is written.
inline Module action_on(const Module& module, Echelon& span) {
    span.reduce_fully();
    Module result;
    for (const Matrix& letter : module) result.push_back((span.basis * letter).in_columns(span.pivots));
    return result;
}

// Return the map onto the quotient whose basis is the unit vectors off the pivots.
inline Matrix projection_off(const Echelon& span) {
    Matrix units = Matrix::identity(*span.basis.over, span.basis.columns);
    for (int i = 0; i < units.rows; i++) span.reduce(units[i]);
    return units.in_columns(span.other_columns());
}

inline Module action_modulo(const Module& module, const Echelon& span) {
    const std::vector<int> others = span.other_columns();
    Module result;
    for (const Matrix& letter : module) {
        Matrix rows(*letter.over, 0, letter.columns);
        for (int i : others) {
            rows.append(letter[i]);
            span.reduce(rows[rows.rows - 1]);
        }
        result.push_back(rows.in_columns(others));
    }
    return result;
}

inline Module transposed(const Module& module) {
    Module result;
    for (const Matrix& letter : module) result.push_back(letter.transposed());
    return result;
}

// Return the module with the submodule `below` and the quotient `above`. Without a cocycle it is their sum.
inline Module glued(const Module& above, const Module& below, const std::vector<Matrix>& cocycle = {}) {
    const int m = dimension_of(above), n = m + dimension_of(below);
    Module result(above.size(), Matrix(*above[0].over, n, n));
    for (size_t x = 0; x < above.size(); x++) {
        result[x].place(0, 0, above[x]);
        result[x].place(m, m, below[x]);
        if (!cocycle.empty()) result[x].place(0, m, cocycle[x]);
    }
    return result;
}

// Random elements of the algebra. The same seed gives the same elements on any module.
class Elements {
  public:
    Elements(const Module& module, uint64_t seed) : pool(module), letters(module.size()), random{seed} {
        pool.push_back(Matrix::identity(*module[0].over, dimension_of(module)));
    }

    Matrix next() {
        Matrix left = combination();
        left = left * combination();
        if (pool.size() < letters + PRODUCTS) pool.push_back(left);
        else pool[letters + 1 + random.below(PRODUCTS - 1)] = left;
        return combination();
    }

  private:
    // A judgement: enough products to make the combinations look random.
    static constexpr size_t PRODUCTS = 7;

    std::vector<Matrix> pool;
    size_t letters;
    Random random;

    Matrix combination() {
        Matrix sum(*pool[0].over, pool[0].rows, pool[0].rows);
        for (const Matrix& term : pool) sum.add(random.below(sum.over->field.q), term);
        return sum;
    }
};

}  // namespace modules
