// Hom(M, N) and Ext(M, N), from one spinning of M.
//
// A *seed* of M may go anywhere, and an edge that opens a basis vector then fixes its image. At an edge that closes,
// the candidate maps leave a *defect* in N, and only the combinations with none go on. What no defect reaches there
// is a part of Ext over the algebra with no relation.
#pragma once

#include "polynomials.hpp"

namespace modules {

struct Arrow {
    int letter, source, target;
};

// An algebra that is no quiver has one vertex, and no letter for it.
struct Quiver {
    std::vector<int> idempotents;  // the letter of each vertex; sources had best come first
    std::vector<Arrow> arrows;
    // Over an infinite field random elements seldom decide, so Python searches, in infinite_fields.py. It writes a
    // proper submodule; or, given the endomorphisms, complementary ones. It returns nonzero after an error.
    int (*search)(void* searcher, const Action& module, const std::vector<Matrix>& ends,
                  std::vector<Matrix>& found) = nullptr;
    void* searcher = nullptr;
    int small = SMALL_MODULE;

    std::vector<Matrix> searched(const Action& module, const std::vector<Matrix>& ends = {}) const {
        std::vector<Matrix> found;
        const Random ours = chance;
        if (search(searcher, module, ends, found)) throw Ticker::Interrupted();
        chance = ours;
        return found;
    }
    Quiver as_loops(int g) const {
        Quiver quiver{{}, {}, search, searcher, small};
        for (int x = 0; x < g; x++) quiver.arrows.push_back({x, 0, 0});
        return quiver;
    }
};

using Relation = std::vector<std::pair<std::vector<int>, Number>>;  // words in signed letters, with coefficients

// Return the module with the submodule `below` and the quotient `above`. Without a cocycle it is their sum.
inline Action glued(const Action& above, const Action& below, const std::vector<Matrix>& cocycle = {}) {
    const int m = dimension_of(above), n = m + dimension_of(below);
    Action result(above.size(), Matrix(*above[0].over, n, n));
    for (size_t x = 0; x < above.size(); x++) {
        result[x].place(0, 0, above[x]);
        result[x].place(m, m, below[x]);
        if (!cocycle.empty()) result[x].place(0, m, cocycle[x]);
    }
    return result;
}

// A module in a basis that goes vertex by vertex.
struct Graded {
    Action letters;
    Matrix basis;  // in the old one; empty if that was kept
    std::vector<int> starts{0};

    Graded(const Action& module, const Quiver& quiver) : letters(module) {
        if (quiver.idempotents.empty()) {
            starts.push_back(dimension_of(module));
            return;
        }
        basis = Matrix(*module[0].over, 0, dimension_of(module));
        for (int letter : quiver.idempotents) {
            const Echelon part = row_space(module[letter]);
            basis.append(part.basis);
            starts.push_back(basis.rows);
        }
        const Matrix back = inverse_of(basis);
        for (Arrow arrow : quiver.arrows) letters[arrow.letter] = basis * module[arrow.letter] * back;
    }

    Matrix in_old_basis(const Matrix& rows) const { return basis.over ? rows * basis : rows; }

    Matrix units_at(int vertex) const {
        return Matrix::units(*letters[0].over, range(starts[vertex], starts[vertex + 1]), dimension_of(letters));
    }
};

class Maps {
  public:
    // A sample may lose maps, to stay within a memory that does not grow with their number.
    enum Purpose { BASIS, EXTENSIONS, SAMPLE };

    bool is_whole = true;

    // Unless it is for extensions, seeds come from kernels, which leave their images less room.
    Maps(const Action& from, const Action& to, const Quiver& quiver, Purpose purpose = BASIS)
        : from(from), to(to), over(*from[0].over), quiver(quiver), source(from, quiver), target(to, quiver),
          m(dimension_of(from)), n(dimension_of(to)), span(over, m) {
        const bool for_extensions = purpose == EXTENSIONS;
        const bool tries_kernels = !for_extensions && quiver.idempotents.empty() && n > FEW && over.is_finite;
        for (int i = 0; tries_kernels && m && i < KERNELS; i++) add_kernels();
        for (int vertex = 0, state = 0; span.rank() < m;) {
            if (!sow_in_kernel() && !sow_at(vertex)) vertex++;
            for (; state < span.rank(); state++)
                for (Arrow arrow : quiver.arrows)
                    if (arrow.source == vertices[state]) follow(state, arrow, for_extensions);
            if (purpose == SAMPLE && !candidates.empty()) thin_out();
        }
    }

    int dimension() const { return candidates.size(); }

    std::vector<Matrix> basis() const {
        std::vector<Matrix> maps;
        const Matrix back = candidates.empty() ? Matrix() : coordinates();
        for (const Matrix& candidate : candidates) maps.push_back(target.in_old_basis(back * candidate));
        return maps;
    }

    std::vector<Matrix> any_maps(int count) const {
        std::vector<Matrix> maps;
        const Matrix back = coordinates();
        while (count--) maps.push_back(target.in_old_basis(back * any_combination(candidates)));
        return maps;
    }

    // Return how the free extensions combine to those that keep some relations.
    Matrix combinations_that_keep(const std::vector<Relation>& relations) const {
        const Matrix back = coordinates(), values = target.in_old_basis(Matrix::identity(over, n));
        std::vector<std::vector<Occurrence>> occurrences(from.size());
        for (size_t r = 0; r < relations.size(); r++)
            for (const auto& [word, coefficient] : relations[r])
                add_occurrences(word, coefficient, r, back, values, occurrences);
        Matrix value(over, relations.size() * m, n), defects(over, 0, value.flat().columns);
        for (const Cocycle& cocycle : free_extensions) {
            value.clear();
            for (const Occurrence& each : occurrences[cocycle.letter])
                for (int i = 0; i < m; i++)
                    over.add(value[each.relation * m + i], each.before.get(i, cocycle.state),
                             each.after[cocycle.column], value.width);
            over.tick(occurrences[cocycle.letter].size() * m * value.width);
            defects.append(value[0]);
        }
        return left_kernel(defects);
    }

    int free_dimension() const { return free_extensions.size(); }

    // Return a basis of the extensions, each as the values of a cocycle at the letters.
    std::vector<std::vector<Matrix>> extensions(const std::vector<Relation>& relations) const {
        const Matrix weights = combinations_that_keep(relations), back = coordinates();
        std::vector<std::vector<Matrix>> found(weights.rows, std::vector<Matrix>(from.size(), Matrix(over, m, n)));
        for (int i = 0; i < weights.rows; i++) {
            for (int j = 0; j < weights.columns; j++)
                found[i][free_extensions[j].letter].set(free_extensions[j].state, free_extensions[j].column,
                                                        weights.get(i, j));
            for (Matrix& value : found[i]) value = target.in_old_basis(back * value);
        }
        return found;
    }

  private:
    // A judgement: in a module this small, kernels save less than they cost.
    static constexpr int FEW = 12, KERNELS = 4;
    static constexpr size_t SAMPLED_BLOCKS = 1
                                             << 23;  // 64 MB: all 360 maps of the regular module of A_6 over GF(3) fit
    struct Cocycle {  // its value at one letter takes one basis vector to one unit vector
        int letter, state, column;
    };
    struct Occurrence {  // of a letter in a relation, at which the cocycle z gets before * z * after
        size_t relation;
        Matrix before, after;
    };

    const Action &from, &to;
    Field& over;
    const Quiver& quiver;
    const Graded source, target;
    const int m, n;
    Echelon span;
    std::vector<int> vertices;                       // of the basis vectors
    std::vector<Matrix> candidates;                  // the image of each basis vector so far
    std::vector<std::pair<Matrix, Matrix>> kernels;  // of one element in both modules, the smallest in N first
    std::vector<Elements> elements;
    std::vector<Cocycle> free_extensions;

    Matrix coordinates() const { return inverse_of(source.in_old_basis(span.basis)); }

    // Add each of the newest candidates to an older one, at random.
    void thin_out() {
        const size_t most = std::max<size_t>(FEW, SAMPLED_BLOCKS / candidates[0].blocks());
        for (; candidates.size() > most; candidates.pop_back()) {
            over.tick(candidates[0].blocks());
            Number factor;
            while (!factor) factor = any_scalar(over);
            candidates[chance.below(most)].add(factor, candidates.back());
            is_whole = false;
        }
    }

    void add_kernels() {
        if (elements.empty()) elements = {Elements(from, 1), Elements(to, 1)};
        const Matrix ours = elements[0].next(), theirs = elements[1].next();
        const Factor factor = factor_of(ours, 1, 7);
        if (factor.empty() || factor.size() > 8) return;  // its value would cost more than it saves
        kernels.push_back({left_kernel(value_of(factor, ours)), left_kernel(value_of(factor, theirs))});
        if (8 * kernels.back().second.rows > n) kernels.pop_back();  // its vectors generate less than others do
        auto has_less_room = [](const auto& one, const auto& other) { return one.second.rows < other.second.rows; };
        std::stable_sort(kernels.begin(), kernels.end(), has_less_room);
    }

    bool sow(Matrix seeds, const Matrix& images, int vertex) {
        for (int i = 0; i < seeds.rows; i++) {
            Matrix weights(over, 1, m);
            const Number scale = span.take(seeds[i], nullptr, weights[0]);
            if (!scale) continue;
            // The basis vector is the seed plus earlier ones, and the old candidates take the seed itself to zero.
            for (Matrix& candidate : candidates) {
                Matrix image = weights * candidate;
                over.add(candidate[span.rank() - 1], scale, image[0], image.width);
            }
            for (int j = 0; j < images.rows; j++) {
                candidates.emplace_back(over, m, n);
                over.add(candidates.back()[span.rank() - 1], 1, images[j], images.width);
            }
            vertices.push_back(vertex);
            return true;
        }
        return false;
    }

    bool sow_in_kernel() {
        return std::any_of(kernels.begin(), kernels.end(),
                           [&](const auto& pair) { return sow(pair.first, pair.second, 0); });
    }

    // A seed that an arrow takes into the span closes an edge at once, which keeps the candidates few.
    bool sow_at(int vertex) {
        const Matrix units = source.units_at(vertex), images = target.units_at(vertex);
        for (Arrow arrow : quiver.arrows) {
            if (arrow.source != vertex || n <= FEW || !span.rank()) continue;
            Matrix moved = units * source.letters[arrow.letter];
            for (int i = 0; i < moved.rows; i++) span.reduce(moved[i]);
            if (sow(left_kernel(moved) * units, images, vertex)) return true;
        }
        return sow(units, images, vertex);
    }

    void follow(int state, Arrow arrow, bool for_extensions) {
        Matrix image(over, 1, m), weights(over, 1, m), defects(over, candidates.size(), n);
        source.letters[arrow.letter].add_image(image[0], span.basis[state]);
        const Number scale = span.take(image[0], nullptr, weights[0]);
        for (size_t i = 0; i < candidates.size(); i++) {
            target.letters[arrow.letter].add_image(defects[i], candidates[i][state]);
            candidates[i].add_image(defects[i], weights[0]);
            if (scale) over.add(candidates[i][span.rank() - 1], scale, defects[i], defects.width);
        }
        if (scale) return vertices.push_back(arrow.target);
        const std::vector<int> pivots = drop_defective(defects);
        for (int j = target.starts[arrow.target]; for_extensions && j < target.starts[arrow.target + 1]; j++)
            if (!std::count(pivots.begin(), pivots.end(), j)) free_extensions.push_back({arrow.letter, state, j});
    }

    // Keep the combinations of the candidates that have no defect, and return the pivots of the defects.
    std::vector<int> drop_defective(Matrix& defects) {
        std::vector<int> pivots;
        const size_t used = size_t(span.rank()) * defects.width;
        // The last candidates are the newest, and have the fewest entries to spread.
        for (int i = candidates.size(); i--;) {
            const int pivot = over.leading(defects[i], defects.width);
            if (pivot < 0) continue;
            const Number scale = over.negative(over.inverse(defects.get(i, pivot)));
            for (int k = 0; k < i; k++) {
                if (!defects.has(k, pivot)) continue;
                const Number factor = over.product(scale, defects.get(k, pivot));
                over.add(defects[k], factor, defects[i], defects.width);
                over.add(candidates[k][0], factor, candidates[i][0], used);
            }
            over.tick(i * used);
            candidates.erase(candidates.begin() + i);
            pivots.push_back(pivot);
        }
        return pivots;
    }

    // The value of a cocycle z at the inverse of a letter is -M^-1 z N^-1.
    void add_occurrences(const std::vector<int>& word, const Number& coefficient, size_t relation, const Matrix& back,
                         const Matrix& values, std::vector<std::vector<Occurrence>>& found) const {
        auto letter = [](const Action& module, int x) { return x & 1 ? inverse_of(module[x / 2]) : module[x / 2]; };
        std::vector<Matrix> suffixes{Matrix::identity(over, n)};
        for (size_t i = word.size(); i--;) suffixes.push_back(letter(to, word[i]) * suffixes.back());
        Matrix prefix(over, m, m);
        prefix.add_scalar(coefficient);
        for (size_t i = 0; i < word.size(); i++) {
            const bool is_inverse = word[i] & 1;
            Matrix longer = prefix * letter(from, word[i]), before(over, m, m);
            before.add(is_inverse ? over.negative(1) : Number(1), is_inverse ? longer : prefix);
            found[word[i] / 2].push_back({relation, before * back, values * suffixes[word.size() - i - !is_inverse]});
            prefix = std::move(longer);
        }
    }
};

}  // namespace modules
