// A proper submodule, or a proof that there is none: the MeatAxe of Holt and Rees, with Norton's test.
#pragma once

#include <optional>

#include "maps.hpp"

namespace modules {

class NortonsTest {
  public:
    int nullity = 0;  // of the last element

    explicit NortonsTest(const Action& module, int small = SMALL_MODULE) : module(module), small(small) {}

    // Given an irreducible polynomial's value, return a proper submodule; or zero, if the module is simple; or nothing.
    std::optional<Echelon> by(const Matrix& singular, int degree) {
        Field& over = *singular.over;
        const int n = singular.rows;
        // Over an infinite field a random vector would have large entries.
        auto vector_in = [&](const Matrix& kernel) {
            return over.is_finite ? any_vector(over, nullity) * kernel : kernel.in_rows(0, 1);
        };
        const Matrix kernel = left_kernel(singular);
        if (!(nullity = kernel.rows)) return {};
        if (Echelon span = spun(module, vector_in(kernel), small); span.rank() < n) return span;
        if (dual.empty()) dual = transposed(module);
        Echelon span = spun(dual, vector_in(orthogonal_to(row_space(singular))), small);
        if (span.rank() < n) return row_space(orthogonal_to(std::move(span)));
        if (nullity == degree) return Echelon(over, n);
        return {};
    }

  private:
    const Action& module;
    int small;
    Action dual;
};

// A large module is spared the polynomial of an element, which takes one vector at a time. A small field's scalars are
// tried as eigenvalues, until the nullities suggest that its endomorphisms are a larger field.
inline Echelon proper_submodule_of_large(const Action& module) {
    Field& over = *module[0].over;
    NortonsTest test(module);
    Elements elements(module, chance.next(), true);
    const Scalar q = over.ordinals.q;
    int common = 0;  // divisor of the nullities
    for (int turn = 0, failures = 0;; turn++) {
        const Matrix element = elements.next();
        std::vector<Factor> factors;
        if (q <= 16 && (failures < 3 ? turn < 8 : common == 1)) {
            for (Scalar x = 0; x < q; x++) factors.push_back({x, 1});
        } else {
            factors = {factor_of(element, failures < 3 ? 1 : common, std::max(common, 4) << std::min(turn / 2, 16))};
        }
        for (const Factor& factor : factors) {
            if (factor.empty()) continue;
            const int degree = factor.size() - 1;
            if (degree == element.rows) return Echelon(over, degree);
            if (degree > std::max(common, 4) << std::min(turn / 2, 16)) continue;
            if (auto found = test.by(value_of(factor, element), degree)) return std::move(*found);
            failures += test.nullity > 0;
            common = std::gcd(common, test.nullity);
        }
        // The nullities may also have been those of many copies of one factor.
        if (turn % 8 == 7) common = failures = 0;
    }
}

// Return a proper submodule, which is zero only if there is no other.
inline Echelon proper_submodule(const Action& module, const Quiver& quiver) {
    Field& over = *module[0].over;
    const int n = dimension_of(module);
    if (!over.is_finite) return n > 1 ? row_space(quiver.searched(module).at(0)) : Echelon(over, n);
    if (n > quiver.small && over.has_ordinals()) return proper_submodule_of_large(module);
    NortonsTest test(module, quiver.small);
    for (Elements elements(module, chance.next()); n > 1;) {
        const Matrix element = elements.next();
        const Factor factor = factor_of(element);
        if (int(factor.size()) == n + 1) break;
        if (auto found = test.by(value_of(factor, element), factor.size() - 1)) return std::move(*found);
    }
    return Echelon(over, n);
}

}  // namespace modules
