// Linear folding: the quotient by a finitely generated submodule of A^m, in polynomial time.
//
// It is Stallings folding with vectors for vertices. Each coordinate stands for an element of A^m, and the first m for
// its basis. `zeros` spans the vectors that lie in the submodule, and each letter x acts on a subspace. Where a letter
// does not act, the quotient goes on as a free tree.
//
// A row has three parts, and stands for (source) x + (image) - (proof). A row of an echelon form is zero in A^m.
#pragma once

#include <map>

#include "../../core/linear/matrix.hpp"
#include "../../core/linear/sparse_echelon.hpp"
#include "../../core/linear/spin.hpp"

namespace folding {

using namespace linear;

constexpr int NO_LETTER = -1, NO_GENERATOR = -1;

// An element of A^m as the tree of the suffixes of its words, for Horner's scheme. Node 0 is the empty word.
struct Suffixes {
    struct Node {
        int shorter, letter, first_longer, next;
    };
    struct Coefficient {
        int node, base;
        Number value;
    };
    std::vector<Node> nodes{{-1, NO_LETTER, 0, 0}};
    std::vector<Coefficient> terms;

    int longer(int node, int letter) {
        int child = nodes[node].first_longer;
        while (child && nodes[child].letter != letter) child = nodes[child].next;
        if (child) return child;
        nodes.push_back({node, letter, 0, nodes[node].first_longer});
        return nodes[node].first_longer = nodes.size() - 1;
    }
    void add_term(int node, int base, const Number& value) { terms.push_back({node, base, value}); }
};

// A member of the submodule, not multiplied out: a generator, or a combination of earlier proofs times a letter.
struct Proof {
    Terms terms;
    int letter, generator;
};

struct Parts {
    Terms source, image, proof;
};

// The value of an element, with the parts that left the graph on the way, each at its node.
struct Evaluated {
    Parts inside;
    std::vector<std::pair<int, Terms>> beyond;
};

class Graph {
  public:
    const int g, m, step;  // the last is from one signed letter that acts to the next
    int coordinates;
    uint64_t held = 0;  // entries that rows were made with
    Ticker ticker;
    std::vector<Proof> proofs;

    Graph(int g, bool invertible, int m) : g(g), m(m), step(invertible ? 1 : 2), coordinates(m) {}
    virtual ~Graph() = default;

    virtual int dimension() const = 0;
    virtual int domain(int letter) const = 0;
    virtual bool is_zero(int coordinate) const = 0;

    // Put an element in the submodule, with `shift` added to the number of each base vector. There is a proof only of
    // what follows from numbered generators.
    virtual void impose(const Suffixes& element, int shift, int generator) = 0;
    virtual void kill(const Terms& vector, int generator) = 0;
    virtual void connect(const Terms& source, int letter, const Terms& target, int generator) = 0;
    // Let each letter act on a coordinate.
    virtual void define_all_letters(int coordinate) = 0;
    // The graph must have been empty but for its coordinates.
    virtual void copy(const Graph& other, int shift) = 0;

    virtual Evaluated evaluate(const Suffixes& element, bool grows, bool with_proof) = 0;
    // The source is what the letter does not act on.
    virtual Parts act(const Terms& vector, int letter, bool grows) = 0;
    // Write the rows of the matrices and then of the base vectors, in the paper's basis.
    virtual void write_normal_form(Matrix& rows) = 0;
};

template <class Rows>
class GraphOver final : public Graph {
    using Vector = typename Rows::Vector;
    using Echelon = SparseEchelon<Rows>;
    enum Part { SOURCE, IMAGE, PROOF, PARTS };  // an index is a coordinate or a proof, times PARTS, plus its part

  public:
    GraphOver(Field& over, int g, bool invertible, int m)
        : Graph(g, invertible, m), field(ticker, over), minus_one(field.negative(1)), zeros(field),
          action(2 * g, Echelon(field, &zeros)) {
        // A proof stays one term, or it would fill in as the rows do.
        zeros.on_change = [this](Vector& v) { gather_proof(v, NO_LETTER); };
        for (Echelon& each : action) each.on_change = zeros.on_change;
    }

    int dimension() const override { return coordinates - zeros.rank(); }
    int domain(int letter) const override { return action[letter].rank() - zeros.rank(); }
    bool is_zero(int coordinate) const override { return zeros.has(PARTS * coordinate + IMAGE); }

    void impose(const Suffixes& element, int shift, int generator) override {
        fold(cited(value_of(element, shift, true, true, nullptr), generator));
    }
    void kill(const Terms& vector, int generator) override { fold(cited(read(vector, IMAGE), generator)); }
    void connect(const Terms& source, int letter, const Terms& target, int generator) override {
        Vector row = read(source, SOURCE);
        for (auto& [index, x] : read(target, IMAGE).terms) row.terms.push_back({index, field.negative(x)});
        row = cited(std::move(row), generator);
        if (step == 1) insert(reversed(row, letter ^ 1), letter ^ 1);
        insert(std::move(row), letter);
    }
    void define_all_letters(int coordinate) override {
        for (int letter = 0; letter < 2 * g; letter += step) moved({{{PARTS * coordinate + IMAGE, 1}}}, letter, true);
    }
    void copy(const Graph& other, int shift) override {
        const auto& theirs = static_cast<const GraphOver&>(other);
        auto shifted = [&](const auto& row) {
            Vector v{{{row.pivot + PARTS * shift, minus_one}}};
            for (auto& [index, x] : row.terms)
                if (index % PARTS != PROOF) v.terms.push_back({index + PARTS * shift, x});
            return v;
        };
        for (int letter = 0; letter < 2 * g; letter += step)
            for (const auto& row : theirs.action[letter].rows) insert(shifted(row), letter);
        for (const auto& row : theirs.zeros.rows) fold(shifted(row));
    }

    Evaluated evaluate(const Suffixes& element, bool grows, bool with_proof) override {
        Evaluated result;
        result.inside = parts_of(value_of(element, 0, grows, with_proof, &result.beyond));
        return result;
    }
    Parts act(const Terms& vector, int letter, bool grows) override {
        Vector v = read(vector, IMAGE);
        return parts_of(letter == NO_LETTER ? zeros.reduced(std::move(v), size()) : moved(std::move(v), letter, grows));
    }

    void write_normal_form(Matrix& rows) override {
        const int n = dimension();
        SparseSpan<Rows> span(field);
        std::vector<Vector> basis;
        Spinner().spin(m, g, [&](int state, int letter) {
            Vector v = state < 0 ? zeros.reduced({{{PARTS * letter + IMAGE, 1}}}, size())
                                 : moved(basis[state], 2 * letter, false);
            keep_only(v, IMAGE);
            const int row = state < 0 ? g * n + letter : letter * n + state, fresh = basis.size();
            Vector rest = v, record{{{fresh, minus_one}}};
            if (span.take(rest, record)) {
                rows.set(row, fresh, 1);
                basis.push_back(std::move(v));
                return Spinner::OPENS;
            }
            for (auto& [j, x] : record.terms)
                if (j != fresh) rows.set(row, j, field.write(x));
            return Spinner::CLOSES;
        });
    }

  private:
    Rows field;
    const typename Rows::Scalar minus_one;
    Echelon zeros;
    std::vector<Echelon> action;
    std::multimap<int, Vector> pending;  // low coordinates first: they stand for short words, and simplify the rest

    // Bringing the rows up to date makes at most one proof for each.
    size_t size() const {
        if (proofs.empty()) return size_t(PARTS) * coordinates;
        return PARTS * (proofs.size() + 2 * size_t(coordinates) + 1);
    }
    Vector read(const Terms& terms, Part part) const {
        Vector v = vector_of(field, terms);
        for (auto& term : v.terms) {
            assert(term.index < coordinates);
            term.index = PARTS * term.index + part;
        }
        return v;
    }
    Parts parts_of(const Vector& v) const {
        Parts parts;
        for (auto& [index, x] : v.terms)
            (index % PARTS == SOURCE  ? parts.source
             : index % PARTS == IMAGE ? parts.image
                                      : parts.proof)
                .push_back({index / PARTS, field.write(x)});
        return parts;
    }
    // Return where the terms of one part begin, once they are the last.
    static auto last_are(Vector& v, Part part) {
        return std::partition(v.terms.begin(), v.terms.end(), [=](auto& term) { return term.index % PARTS != part; });
    }
    static void keep_only(Vector& v, Part part) { v.terms.erase(v.terms.begin(), last_are(v, part)); }
    // Return the place of the largest coordinate of one part, or -1.
    static int largest(const Vector& v, Part part) {
        int place = -1;
        for (size_t i = 0; i < v.terms.size(); i++)
            if (v.terms[i].index % PARTS == part && (place < 0 || v.terms[i].index > v.terms[place].index)) place = i;
        return place;
    }

    Vector cited(Vector v, int generator) {
        if (generator != NO_GENERATOR) v.terms.push_back({new_proof({{}, NO_LETTER, generator}), 1});
        return v;
    }
    int new_proof(Proof proof) {
        if (proofs.size() >= INT32_MAX / (4 * PARTS)) throw std::bad_alloc();
        proofs.push_back(std::move(proof));
        return PARTS * (proofs.size() - 1) + PROOF;
    }
    void gather_proof(Vector& v, int letter) {
        if (proofs.empty()) return;
        const auto first = last_are(v, PROOF);
        if (v.terms.end() - first < (letter == NO_LETTER ? 2 : 1)) return;
        Proof proof{{}, letter, NO_GENERATOR};
        for (auto term = first; term < v.terms.end(); term++)
            proof.terms.push_back({term->index / PARTS, field.write(term->coefficient)});
        v.terms.erase(first, v.terms.end());
        v.terms.push_back({new_proof(std::move(proof)), 1});
    }
    // Multiply a row by a letter. If it has a source, the letter is the inverse of its own.
    Vector reversed(Vector v, int letter) {
        for (auto& term : v.terms)
            term.index += term.index % PARTS == SOURCE ? IMAGE : term.index % PARTS == IMAGE ? -IMAGE : 0;
        gather_proof(v, letter);
        return v;
    }

    void add(Echelon& echelon, Vector row, int place) {
        held += row.terms.size();
        echelon.add(std::move(row), place);
    }
    void defer(Vector row) {
        if (const int place = largest(row, IMAGE); place >= 0) {
            const int pivot = row.terms[place].index;
            pending.emplace(pivot, std::move(row));
        }
    }
    void insert(Vector row, int letter) {
        row = action[letter].reduced(std::move(row), size());
        if (const int place = largest(row, SOURCE); place >= 0) add(action[letter], std::move(row), place);
        else defer(std::move(row));
    }
    void fold(Vector first) {
        for (defer(std::move(first)); !pending.empty();) {
            const Vector row = zeros.reduced(std::move(pending.extract(pending.begin()).mapped()), size());
            const int place = largest(row, IMAGE);
            if (place < 0) continue;
            add(zeros, row, place);
            for (int letter = 0; letter < 2 * g; letter += step) insert(reversed(row, letter), letter);
        }
    }

    // Multiply by a letter. Where it does not act, the graph `grows` a new coordinate; or else a source is left.
    Vector moved(Vector v, int letter, bool grows) {
        v = reversed(std::move(v), letter);
        v = action[letter].reduced(std::move(v), size());
        if (!grows) return v;
        const auto rest = last_are(v, SOURCE);
        if (rest == v.terms.end()) return v;
        if (coordinates >= INT32_MAX / (4 * PARTS)) throw std::bad_alloc();
        Vector row{{rest, v.terms.end()}};
        const int fresh = PARTS * coordinates++ + IMAGE;
        v.terms.erase(rest, v.terms.end());
        v.terms.push_back({fresh, 1});
        row.terms.push_back({fresh, minus_one});
        if (step == 1) insert(reversed(row, letter ^ 1), letter ^ 1);
        const int place = largest(row, SOURCE);
        add(action[letter], std::move(row), place);
        return v;
    }

    // Horner's scheme adds words before it moves them, so a member of the submodule never leaves the graph.
    Vector value_of(const Suffixes& element, int shift, bool grows, bool with_proof,
                    std::vector<std::pair<int, Terms>>* beyond) {
        std::vector<Vector> at(element.nodes.size());
        std::vector<bool> is_sum(at.size());
        for (auto& [node, base, x] : element.terms) {
            is_sum[node] = !at[node].terms.empty();
            if (x) at[node].terms.push_back({PARTS * (base + shift) + IMAGE, field.read(x)});
        }
        for (size_t node = at.size() - 1;; node--) {
            Vector v = std::exchange(at[node], {});
            ticker(20);
            if (is_sum[node])
                v = field.substituted(v, size(),
                                      [&](size_t i) { return Substitute<Vector>{nullptr, v.terms[i].index}; });
            if (!node) return zeros.reduced(std::move(v), size());
            v = moved(std::move(v), element.nodes[node].letter, grows);
            if (const auto rest = last_are(v, SOURCE); rest != v.terms.end()) {
                beyond->push_back({node, parts_of({{rest, v.terms.end()}}).source});
                v.terms.erase(rest, v.terms.end());
            }
            if (!with_proof && !proofs.empty()) keep_only(v, IMAGE);
            Vector& shorter = at[element.nodes[node].shorter];
            if (shorter.terms.empty()) {
                shorter = std::move(v);
                continue;
            }
            is_sum[element.nodes[node].shorter] = true;
            shorter.terms.insert(shorter.terms.end(), v.terms.begin(), v.terms.end());
        }
    }
};

}  // namespace folding
