// The proper right ideals that contain w - 1 and are generated along the path of w, each once.
#pragma once

#include "../../core/graphs/path_walk.hpp"
#include "../search/partial_maps.hpp"
#include "linear_graph.hpp"

namespace linear {

template <class Space>
class IdealWalk : public PathWalk, PartialMaps<Space> {
    using Maps = PartialMaps<Space>;
    using Point = typename Space::Vector;
    using Maps::space;

  public:
    IdealWalk(Space space, Field& over) : Maps{space}, over(over) {}

    void run() override {
        maps.assign(2 * g, {});
        trail.assign(word.size() + 1, space.unit(0));
        step(0, 1, 0, 0);
    }

  private:
    Field& over;
    std::vector<typename Maps::Map> maps;
    std::vector<Point> trail;  // the vector of each prefix
    std::vector<int> shape;

    void step(size_t i, int n, int rank, int depth) {
        for (; i < word.size(); i++) {
            Point rest = trail[i];
            trail[i + 1] = this->apply(maps[word[i]], rest);
            if (space.support(rest)) break;
        }
        if (i == word.size()) return trail[i] == trail[0] ? finish(n, rank, depth) : void();
        if (rank == most_rank) return;
        uint64_t old = 1;
        for (int k = 0; k < n; k++) old *= space.field.q;
        const int letter = word[i];
        const auto forward = maps[letter], backward = maps[letter ^ 1];
        choose(closes[i] ? 1 : old + (n < most_states), depth, [&](uint64_t choice) {
            const Point end = closes[i] ? trail[0] : choice == old ? space.unit(n) : space.numbered(choice);
            if (this->extend(maps[letter ^ 1], end, trail[i]) != Maps::NEW) return;
            this->extend(maps[letter], trail[i], end);
            trail[i + 1] = end;
            step(i + 1, n + (choice == old), rank + (choice < old), depth + 1);
            maps[letter] = forward;
            maps[letter ^ 1] = backward;
        });
    }

    // The coefficients of w - 1 on the edges are Fox derivatives. It is primitive just when they generate the
    // whole algebra as a left ideal; inverted and multiplied by w, they are sums of prefixes in a right ideal.
    bool is_primitive(int n) const {
        folding::GraphOver<OrdinalRows<uint32_t>> graph(over, g, true, 1);
        for (int x = 0; x < g; x++)
            for (int j = 0; j < n && graph.dimension(); j++) {
                folding::Suffixes sum;
                for (size_t i = 0; i < word.size(); i++) {
                    const bool is_inverse = word[i] & 1;
                    const Scalar value = space.entry(trail[i + is_inverse], j);
                    if (word[i] / 2 != x || !value) continue;
                    int node = 0;
                    for (size_t k = i + !is_inverse; k--;) node = sum.longer(node, word[k]);
                    sum.add_term(node, 0, is_inverse ? space.field.negate(value) : value);
                }
                if (!sum.terms.empty()) graph.impose(sum, 0, folding::NO_GENERATOR);
            }
        return !graph.dimension();
    }

    void finish(int n, int rank, int depth) {
        if (!is_ours(depth)) return;
        if (!most_listed) {
            shape.assign(1, n);
            for (int x = 0; x < g; x++) shape.push_back(maps[2 * x].rank);
            return void(shapes[shape]++);
        }
        if (only_critical && (rank < most_rank || is_primitive(n))) return;
        listed.emplace_back();
        for (const Point& point : trail)
            for (int j = 0; j < n; j++) listed.back().push_back(space.entry(point, j));
    }
};

inline PathWalk* new_ideal_walk(Field& over, int letters) {
    if (over.ordinals.q == 2) return new IdealWalk<Bits<uint16_t>>({over.ordinals}, over);
    return new IdealWalk<Bytes>({over.ordinals, letters}, over);
}

}  // namespace linear
