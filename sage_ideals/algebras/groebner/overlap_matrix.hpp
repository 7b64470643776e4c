// The overlaps of one degree as one sparse matrix modulo a prime, as in Faugere's F4.
//
// The table would multiply out each product of this degree that turns up. Here each stays one shorter row times a
// letter, and the overlaps pass through them many at a time. That is far less work where the rows are long and the
// overlaps few.
#pragma once

#include <array>
#include <functional>

#include "table.hpp"

namespace groebner {

// The overlap y m x, with the normal forms of y m and of m x.
struct Sides {
    Image left, right;
    int y, x;
};

template <class Rows>
class OverlapMatrix {
  public:
    static constexpr size_t LANES = 16;
    using Vector = typename Rows::Vector;
    using Scalar = typename Rows::Scalar;
    using Sum = std::conditional_t<sizeof(Scalar) == 4, uint64_t, unsigned __int128>;

    OverlapMatrix(Ticker& ticker, WordTable<Rows>& table, const std::vector<Sides>& overlaps)
        : ticker(ticker), table(table), count(overlaps.size()) {
        for (auto& each : overlaps) {
            nodes.push_back({each.left, RIGHT, each.x});
            nodes.push_back({each.right, LEFT, each.y});
        }
    }

    // Do one more piece of the work; return whether any was left. An interrupt loses no overlap.
    bool advance() {
        if (expanded < nodes.size()) {
            expand();
        } else if (!waiting.empty()) {
            table.eliminate(waiting.back());
            waiting.pop_back();
        } else if (done < count) {
            if (order.empty()) sort();
            waiting = reduced(std::min(LANES, count - done));
            done += waiting.size();
        } else {
            return false;
        }
        return true;
    }

  private:
    // A row of the table under a map; or a normal word, under none.
    struct Node {
        Image image;
        Map map;
        int letter;
        size_t first_target = 0;
    };
    using Sums = std::array<Sum, LANES>;

    Ticker& ticker;
    WordTable<Rows>& table;
    size_t count, done = 0, expanded = 0;
    std::vector<Node> nodes;
    std::vector<int> targets, order, node_of_slot, node_of_word;  // the last two count from 1
    std::vector<Sums> sums;
    std::vector<Vector> waiting;  // differences that are yet to be eliminated

    static int& entry(std::vector<int>& list, size_t place) {
        if (list.size() <= place) list.resize(place + place / 4 + 1);
        return list[place];
    }
    int added(const Node& node) {
        nodes.push_back(node);
        return nodes.size();
    }
    int of_word(int word) {
        int& node = entry(node_of_word, word);
        return node ? node : node = added({word, NORMAL, 0});
    }
    int of_product(Map side, int u, int x) {
        size_t place = table.place_of(side, u, x);
        if (int node = entry(node_of_slot, place)) return node;
        // Follow the products that are single words, to one that is known or is a row times a letter.
        for (;;) {
            Word word = table.words[u];
            Image shorter = 0;
            if (word.degree > 0 && !table.has(side, u, x))
                shorter = table.image(side, side == RIGHT ? word.suffix : word.prefix, x);
            if (!shorter || (side == RIGHT && table.is_child(shorter, word.suffix, x))) {
                Image known = table.image(side, u, x);
                return node_of_slot[place] = known > 0 ? of_word(known) : added({known, NORMAL, 0});
            }
            x = side == RIGHT ? word.first : word.last;
            side = side == RIGHT ? LEFT : RIGHT;
            if (shorter < 0) return node_of_slot[place] = added({shorter, side, x});
            if (int node = entry(node_of_slot, table.place_of(side, u = shorter, x))) return node_of_slot[place] = node;
        }
    }
    size_t length(const Node& node) const {
        return node.image < 0 ? table.row(node.image).terms.size() : node.map != NORMAL;
    }

    void expand() {
        Node node = nodes[expanded];
        targets.resize(node.first_target);  // an interrupt may have left some
        for (size_t i = 0; i < length(node); i++) {
            int word = node.image > 0 ? node.image : table.row(node.image).terms[i].index;
            targets.push_back((node.map == NORMAL ? of_word(word) : of_product(node.map, word, node.letter)) - 1);
        }
        if (++expanded < nodes.size()) nodes[expanded].first_target = targets.size();
        table.spend(5 * length(node) + 20, sizeof(int) * targets.size() + (sizeof(Node) + sizeof(Sums)) * nodes.size());
    }
    // Kahn's order: each node comes after all that lead to it.
    void sort() {
        std::vector<int> before(nodes.size());
        for (int target : targets) before[target]++;
        sums.resize(nodes.size());
        for (size_t root = 0; root < 2 * count; root++) order.push_back(root);
        for (size_t k = 0; k < order.size(); k++)
            for (size_t i = nodes[order[k]].first_target, end = i + length(nodes[order[k]]); i < end; i++)
                if (!--before[targets[i]]) order.push_back(targets[i]);
    }

    std::vector<Vector> reduced(size_t lanes) {
        const Scalar p = table.field.prime();
        const Sum large = table.field.bound();
        std::vector<Vector> differences(lanes);
        for (size_t lane = 0; lane < lanes; lane++) {
            sums[2 * (done + lane)][lane] = 1;
            sums[2 * (done + lane) + 1][lane] = p - 1;
        }
        for (int place : order) {
            const Node& node = nodes[place];
            std::array<Scalar, LANES> factors;
            if (!std::accumulate(sums[place].begin(), sums[place].end(), Sum(0), std::bit_or<>())) continue;
            for (size_t lane = 0; lane < LANES; lane++) factors[lane] = std::exchange(sums[place][lane], 0) % p;
            const int* target = targets.data() + node.first_target;
            auto add = [&](Scalar x) {
                Sums& sum = sums[*target++];
                for (size_t lane = 0; lane < LANES; lane++) {
                    Sum total = sum[lane] + Sum(x) * factors[lane];
                    sum[lane] = total - (-(total >> (8 * sizeof(Sum) - 1)) & large);
                }
            };
            if (node.image < 0) {
                for (auto& term : table.row(node.image).terms) add(term.coefficient);
            } else if (node.map != NORMAL) {
                add(1);
            } else {
                for (size_t lane = 0; lane < lanes; lane++)
                    if (factors[lane]) differences[lane].terms.push_back({node.image, factors[lane]});
            }
            ticker.work += 4 * length(node) + 40;
        }
        ticker.work += 3 * order.size();
        return differences;
    }
};

}  // namespace groebner
