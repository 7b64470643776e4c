// The walk through the submodules of A^m of one codimension, with what relations force.
//
// Each signed letter has a partial linear map. An edge is forced if its state is already in the domain of its letter.
// If not, it closes on any vector of the states so far that keeps the letter one to one, or it opens a state.
// A base vector is an edge from the state -1.
#pragma once

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

#include "../../support/ticker.hpp"
#include "partial_maps.hpp"

namespace linear {

using Word = std::vector<int>;
using Polynomial = std::vector<std::pair<Word, Scalar>>;

struct ModuleSearch {
    enum Status { FINISHED, FOUND, PAUSED };
    long long visited = 0;  // nodes

    virtual ~ModuleSearch() = default;
    // A path lists choices: the number of the vector on which an edge closes, or q^m to open a state.
    virtual void enter(const std::vector<uint64_t>& path) = 0;
    virtual std::vector<uint64_t> children(size_t most) = 0;  // of the subtree just entered; none if there are more
    virtual bool opens(uint64_t choice) const = 0;
    virtual Status advance() = 0;
    virtual void write(Scalar* entries) const = 0;
};

template <class Space>
class ModuleSearchIn : public ModuleSearch, PartialMaps<Space> {
    using Maps = PartialMaps<Space>;

  public:
    ModuleSearchIn(Space space, int g, bool invertible, int bases, int n, const std::vector<Polynomial>& relations)
        : Maps{space}, g(g), n(n), invertible(invertible), cycles(2 * g), levels(g * n + bases + 1),
          stack(levels.size() * 2 * g), base_vectors(bases, space.unit(0)) {
        for (const Polynomial& relation : relations) add_rules(relation);
    }

    void enter(const std::vector<uint64_t>& path) override {
        maps = stack.data();
        std::fill_n(maps, 2 * g, Map());
        depth = floor = 0;
        Level& root = levels[0];
        const bool is_cyclic = base_vectors.size() == 1;  // then the base vector has no choice
        root.states = is_cyclic;
        root.bases_left = is_cyclic ? 0 : base_vectors.size();
        root.edges.clear();
        for (int x = is_cyclic ? g : root.bases_left; x--;) root.edges.push_back({is_cyclic ? 0 : -1, x});
        fresh.clear();
        const bool holds = close(root);
        is_found = holds && open(0);
        if (!holds) levels[0].next = levels[0].end = 0;
        for (uint64_t choice : path) {
            decide(depth, choice);
            is_found = open(floor = ++depth);
        }
    }

    std::vector<uint64_t> children(size_t most) override {
        std::vector<uint64_t> choices;
        for (uint64_t choice = levels[depth].next; choice < levels[depth].end && levels[depth].end <= most; choice++)
            if (decide(depth, choice)) choices.push_back(choice);
        return choices;
    }

    bool opens(uint64_t choice) const override { return choice == levels[depth].vectors; }

    Status advance() override {
        if (is_found) {
            is_found = false;
            return FOUND;
        }
        for (int budget = 256; depth >= floor;) {
            Level& level = levels[depth];
            if (level.next >= level.end) depth--;
            else if (!budget--) return PAUSED;
            else if (decide(depth, level.next++) && open(++depth)) return FOUND;
        }
        return FINISHED;
    }

    void write(Scalar* entries) const override {
        for (int x = 0; x < g; x++)
            for (int p = 0; p < n; p++)
                for (int j = 0; j < n; j++) *entries++ = space.entry(maps[2 * x].image[p], j);
        for (size_t base = 0; base_vectors.size() > 1 && base < base_vectors.size(); base++)
            for (int j = 0; j < n; j++) *entries++ = space.entry(base_vectors[base], j);
    }

  private:
    using Vector = typename Space::Vector;
    using Map = typename Maps::Map;
    using Maps::apply, Maps::extend, Maps::space, Maps::CLASH, Maps::KNOWN, Maps::NEW;
    using typename Maps::Outcome;
    struct Level {
        int states, bases_left;
        uint64_t vectors, next, end;             // q^states, and the choices left
        std::vector<std::pair<int, int>> edges;  // those to come, the next one last
    };
    // For every vector u on which both sides are defined, (u * left) * letter = u * right.
    struct Rule {
        Polynomial left, right;
        int letter;
        bool operator<(const Rule& other) const {
            return std::tie(left, right, letter) < std::tie(other.left, other.right, other.letter);
        }
    };
    struct Pair {
        Vector source;
        int letter;
        Vector target;
    };
    static constexpr int NO_LETTER = -1;
    // A judgement: following a longer one at each node costs more than it prunes.
    static constexpr size_t LONGEST_RULE = 2000;
    mutable Ticker tick;

    int g, n, depth = -1, floor = 0;
    bool invertible, is_found = false;
    std::set<Rule> rules;
    std::vector<Polynomial> relations;
    std::vector<std::set<Word>> cycles;  // for each signed letter, the rest of each relator that can start with it
    std::vector<Level> levels;
    std::vector<Map> stack;  // all maps for each depth
    std::vector<Vector> base_vectors;
    Map* maps = nullptr;
    std::vector<Pair> fresh;

    void add_rules(const Polynomial& relation) {
        relations.push_back(relation);
        // A long word has too many rotations to keep, and is seldom defined before the end, where all is checked.
        for (auto& term : relation)
            if (term.first.size() > LONGEST_RULE) return;
        auto& [first, scalar] = relation[0];
        if (invertible && relation.size() == 2 && space.field.add(scalar, relation[1].second) == 0) {
            Word word = first;
            for (size_t i = relation[1].first.size(); i--;) word.push_back(relation[1].first[i] ^ 1);
            for (size_t turn = 0; turn < word.size(); turn++, std::rotate(word.begin(), word.begin() + 1, word.end())) {
                Word rest(word.begin() + 1, word.end()), back(rest.rbegin(), rest.rend());
                for (int& letter : back) letter ^= 1;
                rules.insert({{{rest, 1}}, {{{}, 1}}, word[0]});
                cycles[word[0]].insert(rest);
                cycles[word[0] ^ 1].insert(back);
            }
            return;
        }
        std::set<int> last_letters;
        for (auto& term : relation) {
            if (term.first.empty() && relation.size() > 1) continue;
            Rule rule{{}, {}, term.first.empty() ? NO_LETTER : term.first.back()};
            if (!last_letters.insert(rule.letter).second) continue;
            for (auto [word, value] : relation)
                if (!word.empty() && word.back() == rule.letter)
                    rule.left.push_back({{word.begin(), word.end() - 1}, value});
                else rule.right.push_back({word, space.negate(value)});
            rules.insert(rule);
        }
    }

    bool move(Vector& vector, int letter) const {
        Vector rest = vector, image = apply(maps[letter], rest);
        return !space.support(rest) && (vector = image, true);
    }

    bool connect(const Vector& source, int letter, const Vector& target) {
        Outcome outcome =
            letter == NO_LETTER ? space.support(target) ? CLASH : KNOWN : extend(maps[letter], source, target);
        if (outcome != NEW) return outcome == KNOWN;
        fresh.push_back({source, letter, target});
        return !invertible || extend(maps[letter ^ 1], target, source) == NEW;
    }

    // Follow each new pair of vectors round the relators. It is quick, and finds most clashes, but not all.
    bool trace() {
        for (size_t k = 0; k < fresh.size(); k++) {
            const Pair pair = fresh[k];
            for (const Word& rest : cycles[pair.letter]) {
                Vector front = pair.target, back = pair.source;
                size_t begin = 0, end = rest.size();
                tick(8 * end);
                while (begin < end && move(front, rest[begin])) begin++;
                while (begin < end && move(back, rest[end - 1] ^ 1)) end--;
                if (begin == end ? front != back : begin + 1 == end && !connect(front, rest[begin], back)) return false;
            }
        }
        fresh.clear();
        return true;
    }

    // A vector on which a rule is defined so far: itself, its image under part of a word, and the two sides.
    using Candidate = std::array<Vector, 4>;

    // Move the candidates by a letter, keeping a basis of the combinations on which it acts.
    int restrict_to(int letter, Candidate* candidates, int count) const {
        Candidate left_out[Space::SIZE];
        Vector rests[Space::SIZE];
        uint32_t pivots = 0;
        int kept = 0;
        for (int k = 0; k < count; k++) {
            Candidate candidate = candidates[k];
            Vector rest = candidate[1];
            candidate[1] = apply(maps[letter], rest);
            int i = 0;
            while (space.support(rest) && pivots >> (i = __builtin_ctz(space.support(rest))) & 1) {
                Scalar factor = space.negate(space.entry(rest, i));
                space.add(rest, factor, rests[i]);
                for (int part = 0; part < 4; part++) space.add(candidate[part], factor, left_out[i][part]);
            }
            if (!space.support(rest)) {
                candidates[kept++] = candidate;
                continue;
            }
            Scalar scale = space.invert(space.entry(rest, i));
            pivots |= 1u << i;
            rests[i] = {};
            left_out[i] = {};
            space.add(rests[i], scale, rest);
            for (int part = 0; part < 4; part++) space.add(left_out[i][part], scale, candidate[part]);
        }
        return kept;
    }

    bool impose(const Rule& rule, int m) {
        Candidate candidates[Space::SIZE];
        int count = m;
        for (int k = 0; k < m; k++) candidates[k] = {space.unit(k), {}, {}, {}};
        for (int side = 0; side < 2; side++)
            for (auto& [word, value] : side ? rule.right : rule.left) {
                tick(8 * count * word.size());
                for (int k = 0; k < count; k++) candidates[k][1] = candidates[k][0];
                for (size_t i = 0; i < word.size() && count; i++) count = restrict_to(word[i], candidates, count);
                for (int k = 0; k < count; k++) space.add(candidates[k][2 + side], value, candidates[k][1]);
            }
        for (int k = 0; k < count; k++)
            if (!connect(candidates[k][2], rule.letter, candidates[k][3])) return false;
        return true;
    }

    bool is_total(int m) const {
        for (int x = 0; x < g; x++)
            if (maps[2 * x].rank < m) return false;
        return true;
    }

    bool relations_hold(int m) const {
        for (const Polynomial& relation : relations)
            for (int p = 0; p < m; p++) {
                Vector total{};
                for (auto& [word, value] : relation) {
                    Vector vector = space.unit(p);
                    tick(8 * word.size());
                    for (int letter : word) move(vector, letter);
                    space.add(total, value, vector);
                }
                if (space.support(total)) return false;
            }
        return true;
    }

    bool close(const Level& level) {
        const int m = level.states;
        do {
            if (!trace()) return false;
            if (is_total(m)) return (m == n || level.bases_left) && relations_hold(m);
            for (auto rule = rules.begin(); rule != rules.end() && fresh.empty(); rule++)
                if (!impose(*rule, m)) return false;
        } while (!fresh.empty());
        return true;
    }

    bool decide(int at, uint64_t choice) {
        const Level& level = levels[at];
        visited++;
        auto [state, letter] = level.edges.back();
        const bool is_new = choice == level.vectors;
        const Vector target = is_new ? space.unit(level.states) : space.numbered(choice);
        const Map* before = &stack[at * 2 * g];
        maps = &stack[(at + 1) * 2 * g];
        for (int x = 0; x < 2 * g; x += invertible ? 1 : 2) maps[x] = before[x];
        fresh.clear();
        Level& next = levels[at + 1];
        next.states = level.states + is_new;
        next.bases_left = level.bases_left - (state < 0);
        if (state < 0) base_vectors[letter] = target;
        else if (!connect(space.unit(state), 2 * letter, target)) return false;
        if (!close(next)) return false;
        next.edges.assign(level.edges.begin(), level.edges.end() - 1);
        for (int x = g - 1; is_new && x >= 0; x--) next.edges.push_back({level.states, x});
        return true;
    }

    bool is_forced(std::pair<int, int> edge) const {
        if (edge.first < 0) return false;
        Vector unit = space.unit(edge.first);
        return move(unit, 2 * edge.second);
    }

    // Pass the forced edges and set out the choices for the next one. Return whether none is left.
    bool open(int at) {
        Level& level = levels[at];
        level.next = level.end = 0;
        if (!level.bases_left && is_total(level.states)) return true;
        while (is_forced(level.edges.back())) level.edges.pop_back();
        level.vectors = 1;
        for (int i = 0; i < level.states; i++) level.vectors *= space.field.q;
        int undefined = level.bases_left;
        for (int x = 0; x < g; x++) undefined += level.states - maps[2 * x].rank;
        level.end = level.vectors + (level.states < n);
        level.next = undefined == 1 && level.states < n ? level.vectors : 0;  // closing it would end the walk too soon
        return false;
    }
};

inline ModuleSearch* new_module_search(const FiniteField& field, int g, bool invertible, int bases, int n,
                                       const std::vector<Polynomial>& relations) {
    if (field.q == 2 && n <= 16) return new ModuleSearchIn<Bits<uint16_t>>({field}, g, invertible, bases, n, relations);
    if (field.q == 2) return new ModuleSearchIn<Bits<uint32_t>>({field}, g, invertible, bases, n, relations);
    if (field.q > 256) return new ModuleSearchIn<Ordinals<Scalar, 8>>({field, n}, g, invertible, bases, n, relations);
    return new ModuleSearchIn<Bytes>({field, n}, g, invertible, bases, n, relations);
}

}  // namespace linear
