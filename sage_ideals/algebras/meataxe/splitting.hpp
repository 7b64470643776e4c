// Summands, composition factors and socles. Random elements find them, and a proof ends each search.
#pragma once

#include "maps.hpp"

namespace modules {

// Return the kernel and the image of a high power of a singular endomorphism, unless it is nilpotent.
inline std::vector<Matrix> fitting_parts(Matrix singular) {
    for (int rank = singular.rows, next; (next = rank_of(singular)) && next < rank; rank = next)
        singular = singular * singular;
    if (singular.is_zero()) return {};
    return {left_kernel(singular), singular};
}

// What the endomorphisms show: two complementary submodules, or else the radical of a local algebra.
class Endomorphisms {
  public:
    std::vector<Matrix> basis, parts, radical;
    size_t degree = 1;  // of the residue field

    // If the radical found is nilpotent and has the degree of some element's residue as its codimension, then the
    // algebra is local: a product of matrix algebras has no room for both.
    Endomorphisms(const Module& module, const Quiver& quiver)
        : basis(Maps(module, module, quiver).basis()), over(*module[0].over) {
        Echelon span(over, basis[0].flat().columns);
        while (radical.size() + degree != basis.size() || !is_nilpotent()) {
            const Matrix x = any_combination(basis), y = any_combination(basis);
            const Polynomial factor = Polynomials(over).factor_of(x);
            const Matrix singular = Polynomials::value(factor, x);
            if (parts = fitting_parts(singular); !is_local()) return;
            degree = std::max(degree, factor.size() - 1);
            Matrix commutator = x * y;
            commutator.add(over.field.negate(1), y * x);
            for (const Matrix& each : {singular, singular * y, commutator})
                if (span.take(each.flat()[0])) radical.push_back(each);
        }
    }

    bool is_local() const { return parts.empty(); }

    // Return generators of the units of a local algebra.
    std::vector<Matrix> units() {
        std::vector<Matrix> found;
        while (found.empty() && (over.field.q > 2 || degree > 1)) {
            const Matrix x = any_combination(basis);
            const Polynomial factor = Polynomials(over).factor_of(x);
            if (factor.size() == degree + 1 && Polynomials(over).is_primitive(factor)) found.push_back(x);
        }
        for (std::vector<Matrix> power = radical; !power.empty(); power = times_radical(power))
            for (const Matrix& each : power)
                for (Scalar x = 1; x < over.field.q; x *= over.field.p) {  // a basis of the field under addition
                    found.push_back(Matrix::identity(over, each.rows));
                    found.back().add(x, each);
                }
        return found;
    }

  private:
    Arithmetic& over;

    bool is_nilpotent() const {
        for (Matrix rows = Matrix::identity(over, basis[0].rows); rows.rows && !radical.empty();) {
            Echelon next(over, rows.columns);
            for (const Matrix& each : radical) next.take_all(rows * each);
            if (next.rank() >= rows.rows) return false;
            rows = next.basis;
        }
        return true;
    }

    std::vector<Matrix> times_radical(const std::vector<Matrix>& power) const {
        Echelon span(over, basis[0].flat().columns);
        std::vector<Matrix> products;
        for (const Matrix& left : power)
            for (const Matrix& right : radical)
                if (Matrix product = left * right; span.take(product.flat()[0])) products.push_back(product);
        return products;
    }
};

struct Part {
    Module module;
    Matrix inclusion;
};

inline Part submodule_on(const Module& module, Echelon span) {
    Module action = action_on(module, span);
    return {std::move(action), std::move(span.basis)};
}

// Finding the endomorphisms is the dear step, so each part inherits the corners of a few from the whole.
inline std::vector<Part> summands_of(const Module& module, const Quiver& quiver) {
    constexpr int INHERITED = 12, SMALL = 16;
    Arithmetic& over = *module[0].over;
    std::vector<Part> found;
    std::vector<std::pair<Part, std::vector<Matrix>>> waiting;
    if (dimension_of(module)) waiting.push_back({{module, Matrix::identity(over, dimension_of(module))}, {}});
    while (!waiting.empty()) {
        auto [whole, ends] = std::move(waiting.back());
        waiting.pop_back();
        if (ends.empty() && dimension_of(whole.module) > SMALL) {
            const Maps maps(whole.module, whole.module, quiver);
            if (maps.dimension() == 1) {
                found.push_back(std::move(whole));
                continue;
            }
            ends = maps.any_maps(INHERITED);
        }
        std::vector<Matrix> parts;
        for (size_t i = 0; i < ends.size() && parts.empty(); i++) {
            const Matrix x = any_combination(ends);
            parts = fitting_parts(Polynomials::value(Polynomials(over).factor_of(x), x));
        }
        if (parts.empty()) {
            ends.clear();
            parts = Endomorphisms(whole.module, quiver).parts;
        }
        if (parts.empty()) {
            found.push_back(std::move(whole));
            continue;
        }
        Part halves[] = {submodule_on(whole.module, row_space(parts[0])),
                         submodule_on(whole.module, row_space(parts[1]))};
        Matrix both = halves[0].inclusion;
        for (int i = 0; i < halves[1].inclusion.rows; i++) both.append(halves[1].inclusion[i]);
        const Matrix back = inverse_of(both);
        int start = 0;
        for (Part& half : halves) {
            std::vector<int> columns;
            while (int(columns.size()) < half.inclusion.rows) columns.push_back(start++);
            const Matrix projection = back.in_columns(columns);
            std::vector<Matrix> corners;
            for (const Matrix& end : ends) corners.push_back(half.inclusion * end * projection);
            half.inclusion = half.inclusion * whole.inclusion;
            waiting.push_back({std::move(half), std::move(corners)});
        }
    }
    return found;
}

inline bool is_invertible(const Matrix& square) { return rank_of(square) == square.rows; }

// For an indecomposable module, the maps that are not invertible form a subspace.
inline bool has_invertible_basis_map(const Module& first, const Module& second, const Quiver& quiver) {
    if (dimension_of(first) != dimension_of(second)) return false;
    const std::vector<Matrix> maps = Maps(first, second, quiver).basis();
    return std::any_of(maps.begin(), maps.end(), is_invertible);
}

inline bool are_isomorphic(const Module& first, const Module& second, const Quiver& quiver) {
    if (dimension_of(first) != dimension_of(second) || !dimension_of(first))
        return dimension_of(first) == dimension_of(second);
    const std::vector<Matrix> maps = Maps(first, second, quiver).basis();
    for (size_t turn = 0; turn < std::min<size_t>(12, 6 * maps.size()); turn++)
        if (is_invertible(any_combination(maps))) return true;
    if (maps.empty() || int(maps.size()) != Maps(first, first, quiver).dimension()) return false;
    std::vector<Part> left = summands_of(second, quiver);
    for (const Part& ours : summands_of(first, quiver)) {
        auto matches = [&](const Part& theirs) { return has_invertible_basis_map(ours.module, theirs.module, quiver); };
        const auto match = std::find_if(left.begin(), left.end(), matches);
        if (match == left.end()) return false;
        left.erase(match);
    }
    return true;
}

// The MeatAxe of Holt and Rees. Return a proper submodule, which is zero only where Norton's test proves that there is
// no other.
inline Echelon proper_submodule(const Module& module) {
    Arithmetic& over = *module[0].over;
    const int n = dimension_of(module);
    Module dual;
    for (Elements elements(module, over.random.next()); n > 1;) {
        const Matrix element = elements.next();
        const Polynomial factor = Polynomials(over).factor_of(element);
        if (int(factor.size()) == n + 1) break;
        const Matrix singular = Polynomials::value(factor, element), kernel = left_kernel(singular);
        if (Echelon span = spun(module, any_vector(over, kernel.rows) * kernel); span.rank() < n) return span;
        if (dual.empty()) dual = transposed(module);
        const Echelon span = spun(dual, any_vector(over, kernel.rows) * left_kernel(singular.transposed()));
        if (span.rank() < n) return row_space(left_kernel(span.basis.transposed()));
        if (kernel.rows + 1 == int(factor.size())) break;
    }
    return Echelon(over, n);
}

inline std::vector<Module> composition_factors(const Module& module) {
    std::vector<Module> found, waiting(dimension_of(module) > 0, module);
    while (!waiting.empty()) {
        const Module whole = std::move(waiting.back());
        waiting.pop_back();
        Echelon span = proper_submodule(whole);
        if (!span.rank()) {
            found.push_back(whole);
            continue;
        }
        waiting.push_back(action_modulo(whole, span));
        waiting.push_back(action_on(whole, span));
    }
    return found;
}

inline std::vector<Module> distinct_factors(const Module& module) {
    const Quiver loops = Quiver::of_loops(module.size());
    std::vector<Module> found;
    for (const Module& simple : composition_factors(module)) {
        auto is_it = [&](const Module& other) { return has_invertible_basis_map(simple, other, loops); };
        if (std::none_of(found.begin(), found.end(), is_it)) found.push_back(simple);
    }
    return found;
}

inline Echelon socle_of(const Module& module) {
    const Quiver loops = Quiver::of_loops(module.size());
    Echelon span(*module[0].over, dimension_of(module));
    for (const Module& simple : distinct_factors(module))
        for (const Matrix& map : Maps(simple, module, loops).basis()) span.take_all(map);
    return span;
}

inline Echelon radical_of(const Module& module) {
    return row_space(left_kernel(socle_of(transposed(module)).basis.transposed()));
}

}  // namespace modules
