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

// Return the summands that the basis shows: the components of the graph of the nonzero entries.
inline std::vector<Part> diagonal_blocks(const Module& module) {
    const int n = dimension_of(module);
    std::vector<Part> blocks;
    std::vector<bool> is_seen(n);
    for (int first = 0; first < n; first++) {
        std::vector<int> members(!is_seen[first], first);
        is_seen[first] = true;
        for (size_t i = 0; i < members.size(); i++)
            for (int j = 0; j < n; j++) {
                auto joins = [&](const Matrix& letter) {
                    return letter.get(members[i], j) || letter.get(j, members[i]);
                };
                if (is_seen[j] || std::none_of(module.begin(), module.end(), joins)) continue;
                is_seen[j] = true;
                members.push_back(j);
            }
        if (int(members.size()) == n) return {{module, Matrix::identity(*module[0].over, n)}};
        Matrix units(*module[0].over, members.size(), n);
        for (int i = 0; i < units.rows; i++) units.set(i, members[i], 1);
        if (units.rows) blocks.push_back(submodule_on(module, row_space(units)));
    }
    return blocks;
}

// Return two complementary submodules, or none for an indecomposable module. It tries the endomorphisms `ends`, or
// draws some if there are none, and empties them if they fail.
inline std::vector<Matrix> complementary_parts(const Module& module, const Quiver& quiver, std::vector<Matrix>& ends) {
    constexpr int DRAWN = 12;   // each splits a decomposable module about one time in two, or more often
    constexpr int SMALL = 16;   // a judgement: to here, all the endomorphisms cost no more than a sample
    constexpr int LARGE = 100;  // past this, all of them may take over 100 MB, so a fresh sample comes first
    for (const bool are_inherited : {true, false}) {
        if (!are_inherited && dimension_of(module) > SMALL) {
            const Maps maps(module, module, quiver, Maps::SAMPLE);
            if (maps.is_whole && maps.dimension() == 1) return {};
            if (maps.dimension()) ends = maps.any_maps(DRAWN);
        }
        for (size_t i = 0; i < ends.size(); i++) {
            const Matrix x = any_combination(ends);
            const auto parts = fitting_parts(Polynomials::value(Polynomials(*x.over).factor_of(x), x));
            if (!parts.empty()) return parts;
        }
        const bool is_large = dimension_of(module) > LARGE;
        if (!std::exchange(ends, {}).empty() && !is_large) break;
    }
    return Endomorphisms(module, quiver).parts;
}

inline bool is_indecomposable(const Module& module, const Quiver& quiver) {
    std::vector<Matrix> ends;
    return diagonal_blocks(module).size() == 1 && complementary_parts(module, quiver, ends).empty();
}

// Fitting's lemma. Finding endomorphisms is the dear step, so each part inherits the restrictions of a few from the
// whole.
inline std::vector<Part> summands_of(const Module& module, const Quiver& quiver) {
    std::vector<Part> found;
    std::vector<std::pair<Part, std::vector<Matrix>>> waiting;
    for (Part& block : diagonal_blocks(module)) waiting.push_back({std::move(block), {}});
    while (!waiting.empty()) {
        auto [whole, ends] = std::move(waiting.back());
        waiting.pop_back();
        const std::vector<Matrix> parts = complementary_parts(whole.module, quiver, ends);
        if (parts.empty()) {
            found.push_back(std::move(whole));
            continue;
        }
        Part halves[] = {submodule_on(whole.module, row_space(parts[0])),
                         submodule_on(whole.module, row_space(parts[1]))};
        const Matrix back = inverse_of(stacked({halves[0].inclusion, halves[1].inclusion}));
        int start = 0;
        for (Part& half : halves) {
            std::vector<int> columns;
            while (int(columns.size()) < half.inclusion.rows) columns.push_back(start++);
            const Matrix projection = back.in_columns(columns);
            std::vector<Matrix> restrictions;
            for (const Matrix& end : ends) restrictions.push_back(half.inclusion * end * projection);
            half.inclusion = half.inclusion * whole.inclusion;
            waiting.push_back({std::move(half), std::move(restrictions)});
        }
    }
    return found;
}

inline bool is_invertible(const Matrix& square) { return rank_of(square) == square.rows; }

// Return an isomorphism, or none. For an indecomposable module, the maps that are not invertible form a subspace.
inline std::vector<Matrix> invertible_basis_map(const Module& first, const Module& second, const Quiver& quiver) {
    if (dimension_of(first) == dimension_of(second))
        for (const Matrix& map : Maps(first, second, quiver).basis())
            if (is_invertible(map)) return {map};
    return {};
}

inline bool has_invertible_basis_map(const Module& first, const Module& second, const Quiver& quiver) {
    return !invertible_basis_map(first, second, quiver).empty();
}

// Return an isomorphism between modules of one positive dimension, or none: a random map, or else by Krull and Schmidt.
inline std::vector<Matrix> isomorphism(const Module& first, const Module& second, const Quiver& quiver) {
    const Maps maps(first, second, quiver, Maps::SAMPLE);
    for (int turn = 0; turn < std::min(12, 6 * maps.dimension());
         turn++)  // over GF(2), 29% of large matrices are invertible
        if (auto map = maps.any_maps(1); is_invertible(map[0])) return map;
    if (maps.is_whole) {
        if (!maps.dimension()) return {};
        const Maps ends(first, first, quiver, Maps::SAMPLE);
        if (ends.is_whole && ends.dimension() != maps.dimension()) return {};
    }
    std::vector<Part> left = summands_of(second, quiver);
    std::vector<Matrix> sources, images;
    for (const Part& ours : summands_of(first, quiver)) {
        std::vector<Matrix> map;
        auto matches = [&](const Part& theirs) {
            return !(map = invertible_basis_map(ours.module, theirs.module, quiver)).empty();
        };
        const auto match = std::find_if(left.begin(), left.end(), matches);
        if (match == left.end()) return {};
        sources.push_back(ours.inclusion);
        images.push_back(map[0] * match->inclusion);
        left.erase(match);
    }
    return {inverse_of(stacked(sources)) * stacked(images)};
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
