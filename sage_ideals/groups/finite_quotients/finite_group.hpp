// A finite permutation group whose elements are numbers: one digit for each level of its stabiliser chain.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "../../support/random.hpp"
#include "../finite/stabiliser_chain.hpp"

namespace quotients {

using cosets::Permutation;
using cosets::StabiliserChain;
using Word = std::vector<int>;
using Numbers = std::vector<int>;

constexpr int LONGEST_BASE = 31;

class FiniteGroup {
  public:
    // An element as its factors, which is enough to move a few points. Most tests end at the first.
    struct Factors {
        int count;
        const int *to[LONGEST_BASE], *from[LONGEST_BASE];

        int operator()(int point) const {
            for (int k = count; k--;) point = to[k][point];
            return point;
        }
        int back(int point) const {
            for (int k = 0; k < count; k++) point = from[k][point];
            return point;
        }
    };
    struct Class {
        int representative, size, order;
        Numbers members, centraliser;  // each is made when it is first needed
    };

    const int degree, order;
    const Numbers base;
    std::vector<Class> classes;
    int centre = 0;  // its order

    FiniteGroup(const std::vector<Permutation>& generators, const Numbers& base, int order, size_t most_entries)
        : degree(generators[0].size()), order(order), base(base), generators(generators),
          chain(generators, base, degree, order, most_entries) {
        for (const Permutation& each : generators) inverses.push_back(cosets::inverse_of(each));
    }

    Factors factors(unsigned number) const {
        Factors result;
        result.count = base.size();
        for (int k = result.count; k--;) {
            const auto& level = chain.levels[k];
            const unsigned size = level.orbit.size(), digit = number % size;
            result.to[k] = level.to[digit].data();
            result.from[k] = level.from[digit].data();
            number /= size;
        }
        return result;
    }

    // Return the number of the element that moves the base as this function does, or -1 if there is none.
    template <class Element>
    int number(const Element& element) const {
        int images[LONGEST_BASE], result = 0;
        const int count = base.size();
        for (int k = 0; k < count; k++) images[k] = element(base[k]);
        for (int k = 0; k < count; k++) {
            const auto& level = chain.levels[k];
            const int digit = level.place[images[k]];
            if (digit < 0) return -1;
            result = result * level.orbit.size() + digit;
            for (int j = k + 1; j < count; j++) images[j] = level.from[digit][images[j]];
        }
        return result;
    }

    // The same for any list of integers, which need not be a member, nor even a permutation.
    int number_of(const Permutation& given) const {
        auto is_point = [&](int p) { return 0 <= p && p < degree; };
        if (int(given.size()) != degree || !std::all_of(given.begin(), given.end(), is_point)) return -1;
        const int found = number([&](int p) { return given[p]; });
        return found >= 0 && permutation(found) == given ? found : -1;
    }

    Permutation permutation(int number) const {
        const Factors element = factors(number);
        Permutation images(degree);
        for (int p = 0; p < degree; p++) images[p] = element(p);
        return images;
    }

    int conjugate(const Factors& x, const Factors& by) const {
        return number([&](int p) { return by(x(by.back(p))); });
    }

    int value(const Word& word, const Numbers& letters) const {
        std::vector<Factors> each;
        for (int letter : letters) each.push_back(factors(letter));
        return number([&](int p) {
            for (int x : word) p = x & 1 ? each[x / 2].back(p) : each[x / 2](p);
            return p;
        });
    }

    template <class Element>
    int order_of(const Element& element) const {
        int result = 1;
        for (int point : base) {
            int length = 1;
            for (int p = element(point); p != point; p = element(p)) length++;
            result = std::lcm(result, length);
        }
        return result;
    }

    // Find the classes by running through the group, unless their representatives and sizes are given.
    void find_classes(const Numbers& representatives, const Numbers& sizes) {
        classes.clear();
        seen.assign(order, false);
        for (size_t i = 0; i < sizes.size(); i++)
            classes.push_back({representatives[i], sizes[i], order_of(factors(representatives[i])), {}, {}});
        for (int x = 0; x < order && sizes.empty(); x++) {
            if (seen[x]) continue;
            classes.push_back({x, 0, order_of(factors(x)), {}, {}});
            classes.back().size = members(classes.size() - 1).size();
        }
        centre = std::count_if(classes.begin(), classes.end(), [](const Class& each) { return each.size == 1; });
    }

    // Return an element that conjugates `x` to the representative of its class, and set `which` to that class.
    // Some conjugates of each representative are kept, and those of `x` soon meet one.
    int conjugator_to_representative(int x, int& which) {
        Random random;
        if (landmarks.empty()) {
            std::unordered_map<int, Landmark> found;
            for (size_t i = 0; i < classes.size(); i++)
                for (int64_t k = 0; k * k < 16 * int64_t(classes[i].size); k++, tick(64)) {
                    const int by = random.below(order);
                    found.emplace(conjugate(factors(classes[i].representative), factors(by)), Landmark{int(i), by});
                }
            landmarks = std::move(found);
        }
        for (const Factors element = factors(x);; tick(64)) {
            const Factors there = factors(random.below(order));
            const auto met = landmarks.find(conjugate(element, there));
            if (met == landmarks.end()) continue;
            which = met->second.which;
            const Factors home = factors(met->second.by);
            return number([&](int p) { return home.back(there(p)); });
        }
    }

    const Numbers& members(int which) {
        Class& each = classes[which];
        if (!each.members.empty()) return each.members;
        Numbers found{each.representative};
        found.reserve(each.size);
        seen[found[0]] = true;
        try {
            for (size_t i = 0; i < found.size(); i++, tick(64)) {
                const Factors x = factors(found[i]);
                for (size_t j = 0; j < generators.size(); j++) {
                    const int y = number([&](int p) { return generators[j][x(inverses[j][p])]; });
                    if (!seen[y]) {
                        found.push_back(y);
                        seen[y] = true;
                    }
                }
            }
        } catch (...) {  // the group outlives an interrupt
            for (int y : found) seen[y] = false;
            throw;
        }
        return each.members = std::move(found);
    }

    // Two elements that conjugate the representative alike differ by one that commutes with it, and such pairs come
    // soon.
    const Numbers& centraliser(int which) {
        Class& each = classes[which];
        if (!each.centraliser.empty()) return each.centraliser;
        const Factors x = factors(each.representative);
        std::unordered_map<int, int> conjugators;
        std::unordered_set<int> known{0};
        std::vector<Factors> spanning;
        Numbers found{0};
        for (Random source; int(found.size()) < order / each.size; tick(64)) {
            const int random = (source.next() >> 20) % order;
            const Factors by = factors(random),
                          earlier = factors(conjugators.emplace(conjugate(x, by), random).first->second);
            const int commuting = number([&](int p) { return earlier.back(by(p)); });
            if (known.count(commuting)) continue;
            spanning.push_back(factors(commuting));
            for (size_t i = 0, old = found.size(); i < found.size(); i++, tick(64)) {
                const Factors first = factors(found[i]);
                for (size_t j = i < old ? spanning.size() - 1 : 0; j < spanning.size(); j++)
                    if (const int next = number([&](int p) { return spanning[j](first(p)); });
                        known.insert(next).second)
                        found.push_back(next);
            }
        }
        return each.centraliser = std::move(found);
    }

    int order_generated_by(const Numbers& elements) const {
        std::vector<Permutation> each;
        for (int x : elements) each.push_back(permutation(x));
        return StabiliserChain(each, base, degree, order, SIZE_MAX).order();
    }

    // Two tuples that each generate `size` elements have one kernel just when they generate no more side by side.
    bool have_one_kernel(const Numbers& first, const Numbers& second, int size) const {
        std::vector<Permutation> both;
        Numbers bases = base;
        for (int point : base) bases.push_back(degree + point);
        for (size_t x = 0; x < first.size(); x++) {
            both.push_back(permutation(first[x]));
            for (int point : permutation(second[x])) both.back().push_back(degree + point);
        }
        return StabiliserChain(both, bases, 2 * degree, size + 0.5, SIZE_MAX).order() == size;
    }

    // Return a number that depends on the kernel alone: a hash of the orders of some words.
    uint64_t look(const Numbers& letters) const {
        std::vector<Permutation> slots;
        for (size_t i = 0; i <= letters.size(); i++) slots.push_back(permutation(letters[i % letters.size()]));
        uint64_t hash = 0;
        Random random;
        for (size_t turn = 0; turn < 16 + 6 * slots.size(); turn++) {
            Permutation& slot = slots[turn % slots.size()];
            hash = (hash + order_of([&](int p) { return slot[p]; })) * 0x9E3779B97F4A7C15ull;
            const Permutation& other = slots[(turn + 1 + random.below(slots.size() - 1)) % slots.size()];
            for (int& point : slot) point = other[point];
        }
        return hash;
    }

  private:
    struct Landmark {
        int which, by;
    };
    std::unordered_map<int, Landmark> landmarks;
    std::vector<Permutation> generators, inverses;
    StabiliserChain chain;
    std::vector<bool> seen;
    Ticker tick;
};

}  // namespace quotients
