// Linear folding over a finite field, as in linear_graph.py and echelon.py but with no proofs.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "../linear_algebra/finite_field.hpp"
#include "../linear_algebra/spin.hpp"

namespace linear {

struct Entry {
    int coordinate;
    Scalar value;
};
using Vector = std::vector<Entry>;  // in no order

// An element of A^m as the tree of the suffixes of its words, for Horner's scheme. Node 0 is the empty word.
struct Suffixes {
    struct Node {
        int shorter, letter, first_longer, next;
    };
    struct Term {
        int node, base;
        Scalar value;
    };
    std::vector<Node> nodes{{-1, -1, 0, 0}};
    std::vector<Term> terms;

    int longer(int node, int letter) {
        int child = nodes[node].first_longer;
        while (child && nodes[child].letter != letter) child = nodes[child].next;
        if (child) return child;
        nodes.push_back({node, letter, 0, nodes[node].first_longer});
        return nodes[node].first_longer = nodes.size() - 1;
    }
    void add_term(int node, int base, Scalar value) { terms.push_back({node, base, value}); }
};

class Graph {
  public:
    int coordinates;
    uint64_t work = 0, held = 0;  // entries that were added up, and that rows were made with
    int (*is_interrupted)() = nullptr;
    struct Interrupted {};

    Graph(const Field& field, int g, bool invertible, int m)
        : coordinates(m), field(field), g(g), m(m), step(invertible ? 1 : 2), action(2 * g) {}

    int dimension() const { return coordinates - zeros.rows.size(); }
    int domain(int letter) const { return action[letter].rows.size() - zeros.rows.size(); }
    bool is_zero(int coordinate) const { return zeros.has(coordinate); }

    // Put the element in the submodule, with `shift` added to the number of each base vector.
    void impose(const Suffixes& element, int shift) {
        Vector vector;
        evaluate(element, shift, true, vector);
        defer(std::move(vector));
        fold();
    }

    bool contains(const Suffixes& element) {
        Vector vector;
        return evaluate(element, 0, false, vector) && vector.empty();
    }

    void define_all_letters(int coordinate) {
        for (int letter = 0; letter < 2 * g; letter += step) {
            Vector vector{{coordinate, 1}};
            move(vector, letter, true);
        }
    }

    // Write the rows of the matrices and then of the base vectors, in the basis that the walk spins, into zeros.
    template <class Ordinal>
    void write_normal_form(Ordinal* entries) {
        const size_t n = dimension();
        Echelon span;
        std::vector<Vector> basis;
        Spinner().spin(m, g, [&](int state, int letter) {
            Vector vector = state < 0 ? Vector{{letter, 1}} : basis[state], combination;
            if (state < 0) reduce(zeros, vector, combination);
            else move(vector, 2 * letter, false);
            Ordinal* row = entries + (state < 0 ? g * n + letter : letter * n + state) * n;
            Vector rest = vector;
            reduce(span, rest, combination);
            if (rest.empty()) {
                for (Entry entry : combination) row[entry.coordinate] = field.negate(entry.value);
                return Spinner::CLOSES;
            }
            row[basis.size()] = 1;
            combination.push_back({int(basis.size()), 1});
            append(span, rest, combination);
            basis.push_back(std::move(vector));
            return Spinner::OPENS;
        });
    }

  private:
    struct Block {  // 64 coordinates of a vector over GF(2)
        int number;
        uint64_t bits;
    };
    // By trial on the scrambled ideals of benchmarks/algebras/modules.py.
    static constexpr size_t WORTH_PACKING = 12;
    // The pivot, which is the largest coordinate, plus the tail maps to the image.
    struct Row {
        Vector tail, image;
        size_t checked;
        std::unique_ptr<std::vector<Block>[]> packed;  // the tail and the image again, once they are used over GF(2)
    };
    struct Echelon {
        std::vector<int> row_of;
        std::deque<Row> rows;
        std::vector<int> stack;
        bool has(int coordinate) const { return size_t(coordinate) < row_of.size() && row_of[coordinate] >= 0; }
        Row& at(int coordinate) { return rows[row_of[coordinate]]; }
    };

    Field field;
    int g, m, step;
    Echelon zeros;
    std::vector<Echelon> action;
    std::multimap<int, Vector> pending;  // low coordinates first: their collapse simplifies the rest
    std::vector<Scalar> sum;
    std::vector<int> touched;
    std::vector<uint64_t> bits;  // over GF(2), what `sum` and `touched` are to other fields
    std::vector<int> touched_blocks;
    uint64_t next_look = 0;

    bool acts(const Echelon& echelon) const { return &echelon >= &action.front() && &echelon <= &action.back(); }

    void flip(Block block) {
        if (!bits[block.number]) touched_blocks.push_back(block.number);
        bits[block.number] ^= block.bits;
    }

    void add(const Vector& vector, Scalar factor) {
        work += vector.size() + 1;
        if (field.q == 2)
            for (Entry entry : vector) flip({entry.coordinate >> 6, uint64_t(1) << (entry.coordinate & 63)});
        else
            for (Entry entry : vector) {
                Scalar& total = sum[entry.coordinate];
                if (!total) touched.push_back(entry.coordinate);
                total = field.add(total, field.multiply(factor, entry.value));
            }
    }

    void add(Row& row, Vector Row::* side, Scalar factor) {
        const Vector& vector = row.*side;
        if (field.q != 2 || vector.size() < WORTH_PACKING) return add(vector, factor);
        if (!row.packed) row.packed = std::make_unique<std::vector<Block>[]>(2);
        std::vector<Block>& blocks = row.packed[side == &Row::image];
        if (blocks.empty())
            for (Entry entry : vector) {  // `collect` has left the entries of one block side by side
                if (blocks.empty() || blocks.back().number != entry.coordinate >> 6)
                    blocks.push_back({entry.coordinate >> 6, 0});
                blocks.back().bits |= uint64_t(1) << (entry.coordinate & 63);
            }
        work += vector.size() + 1;  // the limits count the same over every field
        for (Block block : blocks) flip(block);
    }

    void collect(Vector& vector) {
        vector.clear();
        for (int coordinate : touched)
            if (sum[coordinate]) vector.push_back({coordinate, std::exchange(sum[coordinate], 0)});
        for (int number : touched_blocks)
            for (uint64_t& left = bits[number]; left; left &= left - 1)
                vector.push_back({64 * number + __builtin_ctzll(left), 1});
        touched.clear();
        touched_blocks.clear();
    }

    void look_for_signals() {
        if (field.q == 2) bits.resize(std::max<size_t>(bits.size(), coordinates / 64 + 1));
        else sum.resize(std::max<size_t>(sum.size(), coordinates));
        if (++work < next_look) return;
        next_look = work + (1 << 20);
        if (is_interrupted && is_interrupted()) throw Interrupted();
    }

    // Subtract the rows, which must be up to date, whose pivots `vector` has.
    void subtract(Echelon& echelon, Vector& vector, Vector& image) {
        auto pivots = std::partition(vector.begin(), vector.end(), [&](Entry e) { return !echelon.has(e.coordinate); });
        if (pivots != vector.end()) {
            Vector used(pivots, vector.end());
            vector.erase(pivots, vector.end());
            for (Vector Row::* side : {&Row::tail, &Row::image}) {
                Vector& total = side == &Row::tail ? vector : image;
                if (&echelon == &zeros && side == &Row::image) break;
                add(total, 1);
                for (Entry entry : used) add(echelon.at(entry.coordinate), side, field.negate(entry.value));
                collect(total);
            }
        }
        if (acts(echelon) && !image.empty()) reduce(zeros, image, image);
    }

    // A row is brought up to date only when it is used, as paths are compressed in union-find.
    void reduce(Echelon& echelon, Vector& vector, Vector& image) {
        look_for_signals();
        const size_t now = echelon.rows.size() + zeros.rows.size();
        auto push_stale = [&](const Vector& among) {
            size_t before = echelon.stack.size();
            work += among.size();
            for (Entry entry : among)
                if (echelon.has(entry.coordinate) && echelon.at(entry.coordinate).checked != now)
                    echelon.stack.push_back(entry.coordinate);
            return echelon.stack.size() > before;
        };
        echelon.stack.clear();
        for (push_stale(vector); !echelon.stack.empty();) {
            Row& row = echelon.at(echelon.stack.back());
            if (row.checked != now) {
                if (push_stale(row.tail)) continue;
                subtract(echelon, row.tail, row.image);
                row.checked = now;
                row.packed = nullptr;
            }
            echelon.stack.pop_back();
        }
        subtract(echelon, vector, image);
    }

    static Vector::iterator largest(Vector& vector) {
        return std::max_element(vector.begin(), vector.end(),
                                [](Entry x, Entry y) { return x.coordinate < y.coordinate; });
    }

    void append(Echelon& echelon, Vector tail, Vector image) {
        Entry pivot = std::exchange(*largest(tail), tail.back());
        tail.pop_back();
        Scalar scale = field.invert(pivot.value);
        for (Vector* side : {&tail, &image})
            for (Entry& entry : *side) entry.value = field.multiply(scale, entry.value);
        held += tail.size() + image.size();
        echelon.row_of.resize(std::max<size_t>(echelon.row_of.size(), coordinates), -1);
        echelon.row_of[pivot.coordinate] = echelon.rows.size();
        echelon.rows.push_back({tail, image, 0, nullptr});
    }

    void defer(Vector vector) {
        if (vector.empty()) return;
        int pivot = largest(vector)->coordinate;
        pending.emplace(pivot, std::move(vector));
    }

    void insert(Vector source, int letter, Vector target) {
        reduce(action[letter], source, target);
        if (source.empty()) defer(std::move(target));
        else append(action[letter], std::move(source), std::move(target));
    }

    void fold() {
        while (!pending.empty()) {
            Vector vector = std::move(pending.extract(pending.begin()).mapped());
            reduce(zeros, vector, vector);
            if (vector.empty()) continue;
            append(zeros, vector, {});
            for (int letter = 0; letter < 2 * g; letter += step) insert(vector, letter, {});
        }
    }

    // Multiply by a letter. Where it does not act, make a new coordinate if `grows`, and else return false.
    bool move(Vector& vector, int letter, bool grows) {
        Vector rest = std::exchange(vector, {});
        reduce(action[letter], rest, vector);
        for (Entry& entry : vector) entry.value = field.negate(entry.value);
        if (rest.empty() || !grows) return rest.empty();
        Vector fresh{{coordinates++, 1}};
        vector.push_back(fresh[0]);
        if (step == 1) insert(fresh, letter ^ 1, rest);
        append(action[letter], std::move(rest), std::move(fresh));
        return true;
    }

    bool evaluate(const Suffixes& element, int shift, bool grows, Vector& result) {
        std::vector<Vector> at(element.nodes.size());
        for (auto term : element.terms) at[term.node].push_back({term.base + shift, term.value});
        for (size_t node = at.size(); node--;) {
            look_for_signals();
            add(at[node], 1);
            collect(result);
            at[node] = Vector();
            reduce(zeros, result, result);
            if (!node) break;
            if (!move(result, element.nodes[node].letter, grows)) return false;
            Vector& shorter = at[element.nodes[node].shorter];
            shorter.insert(shorter.end(), result.begin(), result.end());
        }
        return true;
    }
};

}  // namespace linear
