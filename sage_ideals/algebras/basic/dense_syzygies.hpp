// The step of syzygies.py with packed vectors over a small prime field, for group algebras, whose rows fill in.
#pragma once

#include <algorithm>
#include <deque>
#include <vector>

#include "../../support/ticker.hpp"
#include "packed_rows.hpp"

namespace syzygies {

// A module of the basic algebra. A projective one is also a tree.
struct Module {
    std::vector<int> vertices;               // of the basis vectors
    std::vector<std::vector<int>> entries;   // the letter, the row, the column and the scalar
    std::vector<std::vector<int>> branches;  // for each basis vector, letters and children in turn
};
struct Arrow {
    int source, target, is_radical;
};

class Resolution {
  public:
    virtual ~Resolution() = default;
    virtual void step() = 0;
    virtual size_t length() const = 0;
    // Return the vertices of the generators of a term.
    virtual std::vector<int> tops(size_t term) const = 0;
    // Return the image of a generator of a term, as triples: a summand of the term before, a basis vector and a scalar.
    virtual std::vector<int> image(size_t term, size_t generator) const = 0;
};

template <class Field>
class ResolutionOver : public Resolution {
    using Vector = std::vector<typename Field::Limb>;
    struct Generator {
        int vertex;
        Vector image;
    };
    // A direct sum. At each vertex, each summand begins at a limb of its own.
    struct Sum {
        std::vector<int> summands;
        std::vector<std::vector<size_t>> starts;
        size_t limbs(int vertex) const { return starts[vertex].back(); }
    };
    using Span = std::vector<Echelon<Field>>;

  public:
    // The last of the modules is the one to resolve, and the others are the projectives.
    ResolutionOver(int p, const std::vector<Arrow>& arrows, const std::vector<Module>& modules)
        : field{p}, vertices(modules.size() - 1), arrows(arrows), modules(modules) {
        for (auto& module : modules) {
            auto& at = members.emplace_back(vertices);
            auto& place = places.emplace_back();
            for (int vertex : module.vertices) {
                place.push_back(at[vertex].size());
                at[vertex].push_back(place.size() - 1);
            }
            auto& blocks = actions.emplace_back();
            for (auto& arrow : arrows) blocks.emplace_back(at[arrow.source].size() * limbs(at[arrow.target].size()));
            for (auto& entry : module.entries) {
                size_t width = limbs(at[arrows[entry[0]].target].size());
                field.set(&blocks[entry[0]][place[entry[1]] * width], place[entry[2]], entry[3]);
            }
        }
        sums.push_back(sum_of({vertices}));
    }

    size_t length() const override { return terms.size(); }
    std::vector<int> tops(size_t term) const override { return sums.at(term + 1).summands; }

    void step() override {
        std::vector<Generator> candidates, products, minimal;
        Span span(vertices, Echelon(field));
        if (terms.empty()) {
            for (size_t i = 0; i < places.back().size(); i++) {
                int vertex = modules.back().vertices[i];
                candidates.push_back({vertex, Vector(sums[0].limbs(vertex))});
                field.set(candidates.back().image.data(), places.back()[i], 1);
            }
        } else {
            candidates = spin(span, sums[terms.size() - 1], terms.back(), &sums.back());
            span.assign(vertices, Echelon(field));
        }
        const Sum& target = sums.back();
        for (auto& each : candidates)
            for (size_t a = 0; a < arrows.size(); a++)
                if (arrows[a].is_radical && arrows[a].source == each.vertex)
                    products.push_back({arrows[a].target, moved(target, each.image, a)});
        spin(span, target, products, nullptr);
        std::stable_sort(candidates.begin(), candidates.end(), [](auto& g, auto& h) { return g.vertex < h.vertex; });
        std::vector<int> tops;
        for (auto& each : candidates) {
            size_t before = span[each.vertex].rank;
            spin(span, target, {each}, nullptr);
            if (span[each.vertex].rank == before) continue;
            tops.push_back(each.vertex);
            minimal.push_back(std::move(each));
        }
        sums.push_back(sum_of(tops));
        terms.push_back(std::move(minimal));
    }

    std::vector<int> image(size_t term, size_t generator) const override {
        auto& [vertex, v] = terms.at(term).at(generator);
        std::vector<int> triples;
        for (size_t j = 0; j < sums[term].summands.size(); j++) {
            auto& at = members[sums[term].summands[j]][vertex];
            for (size_t i = 0; i < at.size(); i++)
                if (int x = field.get(&v[sums[term].starts[vertex][j]], i))
                    triples.insert(triples.end(), {int(j), at[i], x});
        }
        return triples;
    }

  private:
    Field field;
    int vertices;
    std::vector<Arrow> arrows;
    std::vector<Module> modules;
    std::vector<std::vector<std::vector<int>>> members;  // of each module at each vertex
    std::vector<std::vector<int>> places;                // of each basis vector among those
    std::vector<std::vector<Vector>> actions;
    std::vector<Sum> sums;  // the module, and then the terms
    std::vector<std::vector<Generator>> terms;
    Ticker ticker;

    static size_t limbs(size_t entries) { return (entries + Field::WIDTH - 1) / Field::WIDTH; }
    Sum sum_of(const std::vector<int>& summands) const {
        Sum sum{summands, std::vector<std::vector<size_t>>(vertices, {0})};
        for (int t = 0; t < vertices; t++)
            for (int module : summands) sum.starts[t].push_back(sum.limbs(t) + limbs(members[module][t].size()));
        return sum;
    }
    Vector moved(const Sum& sum, const Vector& v, int a) const {
        auto &from = sum.starts[arrows[a].source], &to = sum.starts[arrows[a].target];
        Vector result(to.back());
        for (size_t j = 0; j < sum.summands.size(); j++) {
            const auto* rows = actions[sum.summands[j]][a].data();
            size_t width = to[j + 1] - to[j];
            for (size_t limb = 0; limb < from[j + 1] - from[j]; limb++) {
                auto rest = v[from[j] + limb];
                for (; Field::WIDTH > 1 && rest; rest &= rest - 1)
                    field.add(result.data() + to[j], 1, rows + (limb * Field::WIDTH + __builtin_ctz(rest)) * width,
                              width);
                if (rest) field.add(result.data() + to[j], rest, rows + limb * width, width);
            }
        }
        return result;
    }

    // With a `source`, each row carries the element of it that it is the image of, and the dependences are returned.
    std::vector<Generator> spin(Span& span, const Sum& target, const std::vector<Generator>& roots, const Sum* source) {
        struct Node {
            size_t root;
            int word;
            Vector image;
        };
        std::deque<Node> waiting;
        std::vector<Generator> dependences;
        for (size_t j = 0; j < roots.size(); j++) waiting.push_back({j, 0, roots[j].image});
        for (; !waiting.empty(); waiting.pop_front()) {
            auto& [j, word, image] = waiting.front();
            int top = roots[j].vertex, vertex = modules[top].vertices[word];
            Vector v = image;
            if (source) {
                v.resize(v.size() + source->limbs(vertex));
                field.set(&v[image.size() + source->starts[vertex][j]], places[top][word], 1);
            }
            ticker(span[vertex].rank * (1 + v.size() / 64) + 100);
            if (!span[vertex].add(v, image.size())) {
                if (source) dependences.push_back({vertex, Vector(v.begin() + image.size(), v.end())});
                continue;
            }
            auto& branches = modules[top].branches[word];
            for (size_t k = 0; k < branches.size(); k += 2)
                waiting.push_back({j, branches[k + 1], moved(target, image, branches[k])});
        }
        return dependences;
    }
};

inline Resolution* resolution(int p, const std::vector<Arrow>& arrows, const std::vector<Module>& modules) {
    if (p == 2) return new ResolutionOver<Bits>(p, arrows, modules);
    return new ResolutionOver<Bytes>(p, arrows, modules);
}

}  // namespace syzygies
