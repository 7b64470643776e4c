// Random scalars, vectors and elements of the algebra.
#pragma once

#include "../../core/linear/action.hpp"
#include "../../support/random.hpp"

namespace modules {

using namespace linear;

// Each call from Python starts it afresh, so that it always gives the same. Another thread may run during a call.
inline thread_local Random chance;

inline Number any_scalar(Field& over, Random& random = chance) {
    if (over.has_ordinals()) return random.below(over.ordinals.q);
    return over.exact.description.call("drawn", Number(random.next() >> 33));
}

inline Matrix any_vector(Field& over, int n) {
    Matrix vector(over, 1, n);
    while (vector.is_zero())
        for (int j = 0; j < n; j++) vector.set(0, j, any_scalar(over));
    return vector;
}

inline Matrix any_combination(const std::vector<Matrix>& terms, Random& random = chance) {
    Matrix sum(*terms[0].over, terms[0].rows, terms[0].columns);
    for (const Matrix& term : terms) sum.add(any_scalar(*sum.over, random), term);
    return sum;
}

// The same seed gives the same elements on any module, but for those that `are_large`, which keep fewer products.
class Elements {
  public:
    Elements(const Action& module, uint64_t seed, bool are_large = false)
        : pool(module), letters(module.size()), products(are_large ? 4 : 7), random{seed} {
        pool.push_back(Matrix::identity(*module[0].over, dimension_of(module)));
    }

    Matrix next() {
        Matrix left = any_combination(pool, random);
        left = left * any_combination(pool, random);
        if (pool.size() < letters + products) pool.push_back(std::move(left));
        else pool[letters + 1 + random.below(products - 1)] = std::move(left);
        return any_combination(pool, random);
    }

  private:
    std::vector<Matrix> pool;
    size_t letters, products;  // a judgement: enough to make the combinations look random
    Random random;
};

}  // namespace modules
