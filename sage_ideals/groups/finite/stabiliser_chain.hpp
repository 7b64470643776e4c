// A base and strong generators of a permutation group, by Knuth's form of Schreier and Sims's method.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "../../support/ticker.hpp"

namespace cosets {

using Permutation = std::vector<int>;

inline Permutation product(const Permutation& first, const Permutation& second) {
    Permutation result(first.size());
    for (size_t p = 0; p < first.size(); p++) result[p] = second[first[p]];
    return result;
}

inline Permutation inverse_of(const Permutation& given) {
    Permutation result(given.size());
    for (size_t p = 0; p < given.size(); p++) result[given[p]] = p;
    return result;
}

class StabiliserChain {
  public:
    struct Level {
        int base;
        std::vector<int> orbit,
            place;  // the points that the base point reaches, and where each stands among them or -1
        std::vector<Permutation> to, from;  // an element that takes the base point to each, and its inverse
        std::vector<Permutation> generators;
        std::vector<size_t> done;  // for each point, with how many generators it has been multiplied
    };
    struct TooLarge {};

    std::vector<Level> levels;

    // The `base` must be one of a group that holds the generators. The work stops once the order is `enough`.
    StabiliserChain(const std::vector<Permutation>& generators, const std::vector<int>& base, int degree, double enough,
                    size_t most_entries)
        : degree(degree), room(most_entries) {
        Permutation identity(degree);
        std::iota(identity.begin(), identity.end(), 0);
        for (int point : base) {
            levels.push_back({point, {point}, std::vector<int>(degree, -1), {identity}, {identity}, {}, {0}});
            levels.back().place[point] = 0;
        }
        for (const Permutation& each : generators)
            if (!is_member(0, [&](int p) { return each[p]; })) add(0, each);
        // Take one Schreier generator at a time from the lowest level that has one left.
        for (size_t k = levels.size(); k && order() < enough;) k = step(k - 1) ? levels.size() : k - 1;
    }

    double order() const {
        double count = 1;
        for (const Level& level : levels) count *= level.orbit.size();
        return count;
    }

  private:
    int degree;
    size_t room;
    Ticker tick;
    std::vector<int> images;

    template <class Element>
    bool is_member(size_t first, Element element) {
        images.resize(levels.size());
        tick(levels.size() * levels.size());
        for (size_t k = first; k < levels.size(); k++) images[k] = element(levels[k].base);
        for (size_t k = first; k < levels.size(); k++) {
            const int place = levels[k].place[images[k]];
            if (place < 0) return false;
            for (size_t j = k + 1; j < levels.size(); j++) images[j] = levels[k].from[place][images[j]];
        }
        return true;
    }

    // The element fixes the base points before `first`. It also serves the later levels whose points it fixes.
    void add(size_t first, const Permutation& element) {
        for (size_t k = first; k < levels.size(); k++) {
            Level& level = levels[k];
            level.generators.push_back(element);
            for (size_t i = 0, old = level.orbit.size(); i < level.orbit.size(); i++)
                for (size_t j = i < old ? level.generators.size() - 1 : 0; j < level.generators.size(); j++) {
                    const int point = level.generators[j][level.orbit[i]];
                    if (level.place[point] >= 0) continue;
                    if (room < size_t(degree)) throw TooLarge();
                    room -= degree;
                    tick(2 * degree);
                    level.place[point] = level.orbit.size();
                    level.orbit.push_back(point);
                    level.done.push_back(0);
                    level.to.push_back(product(level.to[i], level.generators[j]));
                    level.from.push_back(inverse_of(level.to.back()));
                }
            if (element[level.base] != level.base) return;
        }
    }

    bool step(size_t k) {
        Level& level = levels[k];
        for (size_t i = level.orbit.size(); k + 1 < levels.size() && i--;)
            while (level.done[i] < level.generators.size()) {
                const Permutation &to = level.to[i], &by = level.generators[level.done[i]++];
                const Permutation& from = level.from[level.place[by[level.orbit[i]]]];
                if (is_member(k + 1, [&](int p) { return from[by[to[p]]]; })) continue;
                Permutation rest = product(product(to, by), from);
                for (size_t j = k + 1; j < levels.size() && levels[j].place[rest[levels[j].base]] >= 0; j++)
                    rest = product(rest, levels[j].from[levels[j].place[rest[levels[j].base]]]);
                add(k + 1, rest);
                return true;
            }
        return false;
    }
};

}  // namespace cosets
