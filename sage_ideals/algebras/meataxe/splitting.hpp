// Summands, composition factors and socles. Random elements find them, and a proof ends each search.
#pragma once

#include "norton.hpp"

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
    Endomorphisms(const Action& module, const Quiver& quiver)
        : basis(Maps(module, module, quiver).basis()), over(*module[0].over) {
        Echelon span(over, basis[0].flat().columns);
        for (size_t turn = 0; radical.size() + degree != basis.size() || !is_nilpotent(); turn++) {
            // Over an infinite field the basis has the smallest entries, and the best hope of an eigenvalue.
            const bool is_plain = !over.is_finite && turn < basis.size();
            if (!over.is_finite && turn == basis.size() + 4) {
                parts = quiver.searched(module, basis);
                return;
            }
            const Matrix x = is_plain ? basis[turn] : any_combination(basis);
            const Matrix y = is_plain ? Matrix() : any_combination(basis);
            const Factor factor = factor_of(x);
            std::vector<Matrix> members{value_of(factor, x)};
            if (parts = fitting_parts(members[0]); !is_local()) return;
            degree = std::max(degree, factor.size() - 1);
            if (!is_plain) {
                members.insert(members.end(), {members[0] * y, x * y});
                members.back().subtract(y * x);
            }
            for (const Matrix& each : members)
                if (span.take(each.flat()[0])) radical.push_back(each);
        }
    }

    bool is_local() const { return parts.empty(); }

    // Return generators of the units of a local algebra, over a field with ordinals.
    std::vector<Matrix> units() {
        std::vector<Matrix> found;
        while (found.empty() && (over.ordinals.q > 2 || degree > 1)) {
            const Matrix x = any_combination(basis);
            const auto factor = ordinals_of(factor_of(x));
            if (factor.size() == degree + 1 && Polynomials(over).is_primitive(factor)) found.push_back(x);
        }
        for (std::vector<Matrix> power = radical; !power.empty(); power = times_radical(power))
            for (const Matrix& each : power)
                for (Scalar x = 1; x < over.ordinals.q; x *= over.ordinals.p) {  // a basis of the field under addition
                    found.push_back(Matrix::identity(over, each.rows));
                    found.back().add(x, each);
                }
        return found;
    }

  private:
    Field& over;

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
    Action module;
    Matrix inclusion;
};

inline Part submodule_on(const Action& module, Echelon span) {
    Action action = action_on(module, span);
    return {std::move(action), std::move(span.basis)};
}

// Return the summands that the basis shows: the components of the graph of the nonzero entries.
inline std::vector<Part> diagonal_blocks(const Action& module) {
    const int n = dimension_of(module);
    Field& over = *module[0].over;
    Places first = range(0, n);  // of each component
    auto root = [&](int i) {
        while (first[i] != i) i = first[i] = first[first[i]];
        return i;
    };
    int components = n;
    for (const Matrix& letter : module)
        for (int i = 0; i < n && components > 1; i++)
            over.each_entry(letter[i], letter.width, [&](int j) {
                const int ours = root(i), theirs = root(j);
                components -= ours != theirs;
                first[std::max(ours, theirs)] = std::min(ours, theirs);
            });
    if (components == 1) return {{module, Matrix::identity(over, n)}};
    std::vector<Places> members(n);
    for (int i = 0; i < n; i++) members[root(i)].push_back(i);
    std::vector<Part> blocks;
    for (const Places& each : members) {
        if (each.empty()) continue;
        blocks.push_back({{}, Matrix::units(over, each, n)});
        for (const Matrix& letter : module) blocks.back().module.push_back(letter.in_rows(each).in_columns(each));
    }
    return blocks;
}

// Return two complementary submodules, or none for an indecomposable module. It tries the endomorphisms `ends`, or
// draws some if there are none, and empties them if they fail.
inline std::vector<Matrix> complementary_parts(const Action& module, const Quiver& quiver, std::vector<Matrix>& ends) {
    constexpr int DRAWN = 12;   // each splits a decomposable module about one time in two, or more often
    constexpr int SMALL = 16;   // a judgement: to here, all the endomorphisms cost no more than a sample
    constexpr int LARGE = 100;  // past this, all of them may take over 100 MB, so a fresh sample comes first
    for (const bool are_inherited : {true, false}) {
        if (!are_inherited && dimension_of(module) > SMALL && module[0].over->is_finite) {
            const Maps maps(module, module, quiver, Maps::SAMPLE);
            if (maps.is_whole && maps.dimension() == 1) return {};
            if (maps.dimension()) ends = maps.any_maps(DRAWN);
        }
        for (size_t i = 0; i < ends.size(); i++) {
            const Matrix x = any_combination(ends);
            const auto parts = fitting_parts(value_of(factor_of(x), x));
            if (!parts.empty()) return parts;
        }
        const bool is_large = dimension_of(module) > LARGE;
        if (!std::exchange(ends, {}).empty() && !is_large) break;
    }
    return Endomorphisms(module, quiver).parts;
}

inline bool is_indecomposable(const Action& module, const Quiver& quiver) {
    std::vector<Matrix> ends;
    return diagonal_blocks(module).size() == 1 && complementary_parts(module, quiver, ends).empty();
}

// Fitting's lemma. Finding endomorphisms is the dear step, so each part inherits the restrictions of a few from the
// whole.
inline std::vector<Part> summands_of(const Action& module, const Quiver& quiver) {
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
            const Matrix projection = back.in_columns(range(start, start + half.inclusion.rows));
            start += half.inclusion.rows;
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
inline std::vector<Matrix> invertible_basis_map(const Action& first, const Action& second, const Quiver& quiver) {
    if (dimension_of(first) == dimension_of(second))
        for (const Matrix& map : Maps(first, second, quiver).basis())
            if (is_invertible(map)) return {map};
    return {};
}

inline bool has_invertible_basis_map(const Action& first, const Action& second, const Quiver& quiver) {
    return !invertible_basis_map(first, second, quiver).empty();
}

// Return an isomorphism between modules of one positive dimension, or none: a random map, or else by Krull and Schmidt.
inline std::vector<Matrix> isomorphism(const Action& first, const Action& second, const Quiver& quiver) {
    const Maps::Purpose purpose = first[0].over->is_finite ? Maps::SAMPLE : Maps::BASIS;
    const Maps maps(first, second, quiver, purpose);
    for (int turn = 0; turn < std::min(12, 6 * maps.dimension());
         turn++)  // over GF(2), 29% of large matrices are invertible
        if (auto map = maps.any_maps(1); is_invertible(map[0])) return map;
    if (maps.is_whole) {
        if (!maps.dimension()) return {};
        const Maps ends(first, first, quiver, purpose);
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

inline std::vector<Action> composition_factors(const Action& module, const Quiver& quiver) {
    std::vector<Action> found, waiting(dimension_of(module) > 0, module);
    while (!waiting.empty()) {
        Action whole = std::move(waiting.back());
        waiting.pop_back();
        Echelon span = proper_submodule(whole, quiver);
        if (!span.rank()) {
            found.push_back(std::move(whole));
            continue;
        }
        waiting.push_back(action_modulo(whole, span));
        waiting.push_back(action_on(whole, span));
    }
    return found;
}

inline std::vector<Action> distinct_factors(const Action& module, const Quiver& quiver) {
    const Quiver loops = quiver.as_loops(module.size());
    std::vector<Action> found;
    for (const Action& simple : composition_factors(module, quiver)) {
        auto is_it = [&](const Action& other) { return has_invertible_basis_map(simple, other, loops); };
        if (std::none_of(found.begin(), found.end(), is_it)) found.push_back(simple);
    }
    return found;
}

inline Echelon socle_of(const Action& module, const Quiver& quiver) {
    const Quiver loops = quiver.as_loops(module.size());
    Echelon span(*module[0].over, dimension_of(module));
    for (const Action& simple : distinct_factors(module, quiver))
        for (const Matrix& map : Maps(simple, module, loops).basis()) span.take_all(map);
    return span;
}

inline Echelon radical_of(const Action& module, const Quiver& quiver) {
    return row_space(orthogonal_to(socle_of(transposed(module), quiver)));
}

}  // namespace modules
