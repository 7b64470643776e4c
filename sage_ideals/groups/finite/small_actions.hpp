// From the regular action of a finite group to a faithful one of small degree.
//
// While some element acts trivially so far, grow a subgroup at random for as long as that element still moves one
// of its cosets, and add the action on those. Adding an element to a subgroup folds its table, so the steps get
// cheaper.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "../../support/random.hpp"
#include "../../support/ticker.hpp"

namespace cosets {

class SmallAction {
  public:
    SmallAction(const int* entries, int g, int n) : g(g), regular{n, {}}, parent(n, -1), last(n) {
        regular.targets.resize(size_t(g) * n);
        for (size_t p = 0; p < size_t(n); p++)
            for (int x = 0; x < g; x++) regular.targets[p * g + x] = entries[x * size_t(n) + p];
        std::vector<int> found{0};
        parent[0] = 0;
        for (size_t i = 0; i < found.size(); i++)
            for (int x = 0; x < g; x++) {
                const int end = regular.at(found[i], x, g);
                if (parent[end] >= 0) continue;
                parent[end] = found[i];
                last[end] = x;
                found.push_back(end);
            }
        order = std::move(found);
    }

    // Return the rows of the letters, end to end.
    std::vector<int> find() {
        std::vector<Action> orbits = faithful_orbits();
        drop_needless(orbits);
        int degree = 0;
        for (const Action& orbit : orbits) degree += orbit.n;
        if (orbits.empty() || degree > regular.n) orbits = {regular};
        std::vector<int> rows;
        for (int x = 0; x < g; x++) {
            int shift = 0;
            for (const Action& orbit : orbits) {
                for (int p = 0; p < orbit.n; p++) rows.push_back(shift + orbit.at(p, x, g));
                shift += orbit.n;
            }
        }
        return rows;
    }

  private:
    using Word = std::vector<int>;
    struct Action {
        int n;
        std::vector<int> targets;

        int at(int state, int letter, int g) const { return targets[size_t(state) * g + letter]; }
    };

    int g;
    Action regular;
    std::vector<int> parent, last, order;  // a breadth-first tree, and its states in turn
    Random random;
    Ticker tick;

    std::vector<int> all_but_identity() const { return {order.begin() + 1, order.end()}; }

    std::vector<Action> faithful_orbits() {
        const int tries = regular.n > 500000 ? 2 : 6;
        std::vector<Action> orbits;
        for (std::vector<int> kernel = all_but_identity(); !kernel.empty(); kernel = kernel_of(orbits.back(), kernel)) {
            const Word witness = of_prime_order(word(kernel[random.below(kernel.size())]));
            orbits.push_back(grown(witness));
            for (int i = 1; i < tries; i++) {
                Action other = grown(witness);
                if (other.n < orbits.back().n) orbits.back() = std::move(other);
            }
        }
        return orbits;
    }

    // A later orbit may make an earlier one needless.
    void drop_needless(std::vector<Action>& orbits) {
        for (size_t i = 0; orbits.size() > 1 && i < orbits.size();) {
            std::vector<int> kernel = all_but_identity();
            for (size_t j = 0; j < orbits.size(); j++)
                if (j != i) kernel = kernel_of(orbits[j], kernel);
            if (kernel.empty()) orbits.erase(orbits.begin() + i);
            else i++;
        }
    }

    Word word(int state) const {
        Word letters;
        for (; state; state = parent[state]) letters.push_back(last[state]);
        return {letters.rbegin(), letters.rend()};
    }

    int trace(const Action& action, const Word& letters, int state) {
        for (int x : letters) state = action.at(state, x, g);
        tick(letters.size());
        return state;
    }

    // A symmetry of the regular action commutes with the letters, so a long power costs one pass and not one trace
    // each.
    Word of_prime_order(const Word& letters) {
        std::vector<int> powers{0}, left;
        if (letters.size() > 64) {
            left.resize(regular.n);
            left[0] = trace(regular, letters, 0);
            for (size_t i = 1; i < order.size(); i++)
                left[order[i]] = regular.at(left[parent[order[i]]], last[order[i]], g);
        }
        auto times_word = [&](int state) { return left.empty() ? trace(regular, letters, state) : left[state]; };
        while (const int next = times_word(powers.back())) powers.push_back(next);
        std::vector<size_t> primes;
        for (size_t p = 2, rest = powers.size(); rest > 1; p++)
            for (; rest % p == 0; rest /= p) primes.push_back(p);
        return primes.empty() ? letters : word(powers[powers.size() / primes[random.below(primes.size())]]);
    }

    bool moves_a_state(const Action& action, const Word& letters) {
        // In a deep tree, few states are tried: to miss a move only loses a candidate.
        for (int state = 0; state < action.n && state * letters.size() < 64 * size_t(action.n); state++)
            if (trace(action, letters, state) != state) return true;
        return false;
    }

    // Identify a state with the base, and all that follows. Give up once fewer than `fewest` states are left.
    bool folded(const Action& action, int state, int fewest, Action& result) {
        std::vector<int> leader(action.n), number(action.n);
        std::iota(leader.begin(), leader.end(), 0);
        auto find = [&](int p) {
            while (leader[p] != p) p = leader[p] = leader[leader[p]];
            return p;
        };
        std::vector<std::pair<int, int>> joined{{0, state}};
        leader[state] = 0;
        for (size_t i = 0; i < joined.size(); i++, tick(g)) {
            if (action.n - int(joined.size()) < fewest) return false;
            for (int x = 0; x < g; x++) {
                const int p = find(action.at(joined[i].first, x, g)), r = find(action.at(joined[i].second, x, g));
                if (p == r) continue;
                leader[std::max(p, r)] = std::min(p, r);
                joined.push_back({p, r});
            }
        }
        result = {0, {}};
        for (int p = 0; p < action.n; p++) number[p] = leader[p] == p ? result.n++ : number[leader[p]];
        for (int p = 0; p < action.n; p++)
            for (int x = 0; leader[p] == p && x < g; x++) result.targets.push_back(number[action.at(p, x, g)]);
        return true;
    }

    // The elements near the identity are tried most: the large subgroups of a presentation tend to have short
    // generators.
    Word candidate() {
        const int bits = 32 - __builtin_clz(regular.n);
        const uint64_t scale = random.below(2 * bits);
        const uint64_t damping = 1 + random.below(2);
        const size_t reach = std::min(order.size(), size_t(4) << scale / damping);
        const Word letters = word(order[random.below(reach)]);
        return random.below(3) ? of_prime_order(letters) : letters;
    }

    // Return the action on the cosets of a large subgroup in which the witness still moves one.
    Action grown(const Word& witness) {
        Action action{0, {}}, smaller;
        for (int failures = 0;; failures++) {
            const Action& current = action.n ? action : regular;
            const int patience = 8 + std::min(400, 40 * (regular.n / current.n - 1));
            if (failures > patience) return current;
            const int state = trace(current, candidate(), 0);
            if (!state || !folded(current, state, 2, smaller) || !moves_a_state(smaller, witness)) continue;
            std::swap(action, smaller);
            failures = 0;
        }
    }

    // Return those of some elements that fix each state of a transitive action.
    std::vector<int> kernel_of(const Action& action, std::vector<int> among) {
        std::vector<int> images(regular.n);
        // Those that fix the states tried so far are a subgroup. Once that is normal, it fixes all.
        for (std::vector<int> states{0}, seen(action.n); !states.empty() && !among.empty();) {
            const int state = states.back();
            states.pop_back();
            images[0] = state;
            tick(regular.n);
            for (size_t i = 1; i < order.size(); i++)
                images[order[i]] = action.at(images[parent[order[i]]], last[order[i]], g);
            const size_t before = among.size();
            among.erase(std::remove_if(among.begin(), among.end(), [&](int p) { return images[p] != state; }),
                        among.end());
            for (int x = 0; x < g && (among.size() < before || !state); x++)
                if (const int next = action.at(state, x, g); next && !seen[next]++) states.push_back(next);
        }
        return among;
    }
};

}  // namespace cosets
