// A minimal resolution over a basic algebra, by Groebner bases of modules (Green, Solberg and Zacharia).
//
// The basis of a projective module is a tree of words. Take the images of the words in their order: where one depends
// on those before, the dependence is in the kernel, and the whole subtree can be passed over. So only the image is ever
// held, and the kernel comes as a few generators. Those that stay independent modulo the radical are the next term.
#pragma once

#include <map>

#include "batches.hpp"

namespace syzygies {

struct Arrow {
    int source, target, degree, is_radical;
};

// A module of the basic algebra, with its basis by degree if there is a grading. A projective one is also a tree.
struct BasicModule {
    Places vertices, degrees;
    std::vector<std::vector<std::pair<int, Terms>>> rows;    // for each basis vector, arrows with its images
    std::vector<std::vector<std::pair<int, int>>> branches;  // and arrows with its children
};

struct Top {
    int vertex, degree;
};

struct Entry {
    int row, column;
    Number scalar;
};

class Resolution {
  public:
    virtual ~Resolution() = default;
    // An interrupt leaves it as it was.
    virtual void step() = 0;
    virtual size_t length() const = 0;
    virtual const std::vector<Top>& tops(size_t term) const = 0;
    // Return the images of the generators of a term: in each entry, a summand of the term before and a basis vector.
    virtual std::vector<std::vector<Entry>> images(size_t term) const = 0;
    // The module is simple. Lift the cocycle of a generator to a map of resolutions, which lowers the terms by so many.
    // Return for each later term up to the `last` which generators it takes to which, modulo the radical.
    virtual std::vector<std::vector<Entry>> lifted(size_t term, int generator, size_t last) = 0;
};

template <class Batches>
class ResolutionIn final : public Resolution {
    using Batch = typename Batches::Batch;
    using Spans = std::vector<typename Batches::Span>;  // by vertex
    using Place = std::pair<int, int>;                  // a degree and a vertex
    using Generators = std::map<Place, Batch>;          // they are numbered in this order
    // A direct sum of modules, each shifted by a degree. Each vertex has its own coordinates.
    struct Sum {
        std::vector<Top> summands;
        std::vector<Places> starts;
        int size(int vertex) const { return starts[vertex].back(); }
    };
    struct Stage {
        Sum sum;
        Generators images;  // in the stage before
    };
    struct Node {
        int summand, word;
    };

  public:
    // The last of the modules is the one to resolve, and the others are the projectives. With a grading, nothing is
    // made past the degree `most`; without one, that is negative.
    ResolutionIn(Field& over, const std::vector<Arrow>& arrows, const std::vector<BasicModule>& given, int most)
        : vertices(given.size() - 1), most(most), arrows(arrows), modules(given), batches(over, actions()) {
        stages.push_back({sum_of({{vertices, 0}}), {}});
    }

    size_t length() const override { return stages.size() - 1; }
    const std::vector<Top>& tops(size_t term) const override { return stages.at(term + 1).sum.summands; }

    void step() override {
        const Sum& target = stages.back().sum;
        Generators candidates = length() ? kernel(length()).first : basis_of_the_module(), products, minimal;
        for (const auto& [place, batch] : candidates)
            for (size_t a = 0; a < arrows.size(); a++)
                if (arrows[a].is_radical && arrows[a].source == place.second && is_made(place.first + arrows[a].degree))
                    add(products, {graded(place.first + arrows[a].degree), arrows[a].target}, moved(target, batch, a));
        Spans spans = spans_in(target, nullptr);
        auto take = [&](Place place, const std::vector<Node>&, const Batch& batch) {
            return batches.take(spans[place.second], batch, nullptr);
        };
        walk(target, products, take);
        const bool is_split = std::all_of(arrows.begin(), arrows.end(), [](auto& arrow) { return arrow.is_radical; });
        std::vector<Top> tops;
        for (const auto& [place, batch] : candidates) {
            Places kept = is_split ? take(place, {}, batch) : Places();
            // Otherwise each generator brings its multiples by the endomorphisms of its simple module.
            for (int i = 0; !is_split && i < batches.size(batch); i++) {
                const size_t before = spans[place.second].rank();
                walk(target, {{place, batches.picked(batch, {i})}}, take);
                if (size_t(spans[place.second].rank()) > before) kept.push_back(i);
            }
            if (!kept.empty()) minimal.emplace(place, batches.picked(batch, kept));
            tops.insert(tops.end(), kept.size(), {place.second, place.first});
        }
        stages.push_back({sum_of(tops), std::move(minimal)});
    }

    std::vector<std::vector<Entry>> images(size_t term) const override {
        std::vector<std::vector<Entry>> found;
        for (const auto& [place, batch] : stages.at(term + 1).images)
            for (int i = 0; i < batches.size(batch); i++)
                found.push_back(entries(stages[term].sum, place.second, batch, i));
        return found;
    }

    std::vector<std::vector<Entry>> lifted(size_t term, int generator, size_t last) override {
        assert(most < 0 && tops(0).size() == 1 && tops(term).at(generator).vertex == tops(0)[0].vertex &&
               last < length());
        std::vector<std::vector<Entry>> found;
        Generators map;  // the images of the generators of one term
        int number = 0;
        for (const auto& [place, batch] : stages[term + 1].images)
            for (int i = 0, size = stages[1].sum.size(place.second); i < batches.size(batch); i++)
                add(map, place, number++ == generator ? batches.units({0}, size) : batches.zeros(1, size));
        for (size_t k = 1; term + k <= last; k++) {
            const std::vector<Batch> whole = on_the_basis(stages[term + k].sum, stages[k].sum, map);
            if (!solvers.count(k)) solvers.emplace(k, kernel(k + 1).second);
            map.clear();
            found.emplace_back();
            number = 0;
            for (const auto& [place, batch] : stages[term + k + 1].images) {
                const int t = place.second;
                Batch lift =
                    batches.preimages(solvers.at(k)[t], batches.product(batch, whole[t], stages[k].sum.size(t)));
                for (int i = 0; i < batches.size(lift); i++, number++)
                    for (const Entry& entry : entries(stages[k + 1].sum, t, lift, i, true))
                        found.back().push_back({number, entry.row, entry.scalar});
                map.emplace(place, std::move(lift));
            }
        }
        return found;
    }

  private:
    const int vertices, most;
    const std::vector<Arrow> arrows;
    std::vector<BasicModule> modules;
    std::vector<std::vector<Places>> members;  // of each module at each vertex
    std::vector<Places> places;                // of each basis vector among those
    Batches batches;
    std::deque<Stage> stages;  // the module, and then the terms
    std::map<size_t, Spans> solvers;

    bool is_made(int degree) const { return most < 0 || degree <= most; }
    int graded(int degree) const { return most < 0 ? 0 : degree; }

    // They are numbered by the module, and then by the arrow.
    std::vector<ArrowAction> actions() {
        std::vector<ArrowAction> found;
        for (BasicModule& module : modules) {
            auto& at = members.emplace_back(vertices);
            auto& place = places.emplace_back();
            for (int vertex : module.vertices) {
                place.push_back(at.at(vertex).size());
                at[vertex].push_back(place.size() - 1);
            }
            const size_t first = found.size();
            for (const Arrow& arrow : arrows)
                found.push_back({int(at[arrow.target].size()), std::vector<Terms>(at[arrow.source].size())});
            for (size_t i = 0; i < module.rows.size(); i++)
                for (auto& [a, row] : module.rows[i]) {
                    for (auto& term : row) term.index = place.at(term.index);
                    found.at(first + a).rows.at(place[i]) = std::move(row);
                }
            module.rows.clear();
        }
        return found;
    }
    Sum sum_of(const std::vector<Top>& summands) const {
        Sum sum{summands, std::vector<Places>(vertices, {0})};
        for (int t = 0; t < vertices; t++)
            for (auto [module, shift] : summands) {
                const Places &at = members[module][t], &degrees = modules[module].degrees;
                const size_t count =
                    std::partition_point(at.begin(), at.end(),
                                         [&, shift = shift](int i) { return most < 0 || shift + degrees[i] <= most; }) -
                    at.begin();
                if (sum.size(t) + count >= INT32_MAX / 2) throw std::bad_alloc();
                sum.starts[t].push_back(sum.size(t) + count);
            }
        return sum;
    }
    Spans spans_in(const Sum& sum, const Sum* source) {
        Spans spans;
        spans.reserve(vertices);
        for (int t = 0; t < vertices; t++) spans.push_back(batches.span(sum.size(t), source ? source->size(t) : 0));
        return spans;
    }
    int coordinate(const Sum& sum, int vertex, Node node) const {
        return sum.starts[vertex][node.summand] + places[sum.summands[node.summand].vertex][node.word];
    }
    std::vector<Entry> entries(const Sum& sum, int vertex, const Batch& batch, int i, bool only_roots = false) const {
        std::vector<Entry> found;
        const Places& starts = sum.starts[vertex];
        Terms terms = batches.terms(batch, i);
        for (auto& [index, x] : terms) {
            const int j = std::upper_bound(starts.begin(), starts.end(), index) - starts.begin() - 1;
            const int word = members[sum.summands[j].vertex][vertex][index - starts[j]];
            if (!only_roots || !word) found.push_back({j, word, std::move(x)});
        }
        return found;
    }
    void add(Generators& generators, Place place, Batch batch) {
        if (!batches.size(batch)) return;
        if (auto known = generators.find(place); known != generators.end())
            batches.append(known->second, std::move(batch));
        else generators.emplace(place, std::move(batch));
    }
    Batch moved(const Sum& sum, Batch batch, int a) {
        Move move{{}, sum.starts[arrows[a].source], sum.starts[arrows[a].target]};
        for (const Top& each : sum.summands) move.actions.push_back(each.vertex * arrows.size() + a);
        return batches.moved(std::move(batch), move);
    }

    Generators basis_of_the_module() {
        Generators basis;
        const BasicModule& module = modules.back();
        for (size_t i = 0; i < module.vertices.size(); i++)
            add(basis, {most < 0 ? 0 : module.degrees[i], module.vertices[i]},
                batches.units({places.back()[i]}, stages[0].sum.size(module.vertices[i])));
        return basis;
    }

    // Visit the images of the words under the map from a projective module that takes its generators to the `roots`, a
    // degree and a vertex at a time. The visitor returns the places of those whose children it wants.
    template <class Visit>
    void walk(const Sum& target, const Generators& roots, Visit visit) {
        Generators levels = roots;
        std::map<Place, std::vector<Node>> waiting;
        Places tops;
        for (const auto& [place, batch] : roots)
            for (int i = 0; i < batches.size(batch); i++) {
                waiting[place].push_back({int(tops.size()), 0});
                tops.push_back(place.second);
            }
        while (!levels.empty()) {
            const Place place = levels.begin()->first;
            const std::vector<Node> unsorted = std::move(waiting.extract(place).mapped());
            Places order = range(0, unsorted.size());
            std::sort(order.begin(), order.end(), [&](int i, int j) {
                return std::pair(unsorted[i].summand, unsorted[i].word) <
                       std::pair(unsorted[j].summand, unsorted[j].word);
            });
            std::vector<Node> nodes;
            for (int i : order) nodes.push_back(unsorted[i]);
            const Batch batch = batches.picked(levels.extract(place).mapped(), order);
            std::map<int, Places> parents;  // by arrow
            std::map<int, std::vector<Node>> children;
            for (int i : visit(place, nodes, batch))
                for (auto [a, child] : modules[tops[nodes[i].summand]].branches[nodes[i].word]) {
                    if (!is_made(place.first + arrows[a].degree)) continue;
                    parents[a].push_back(i);
                    children[a].push_back({nodes[i].summand, child});
                }
            for (const auto& [a, theirs] : parents) {
                const Place next{place.first + arrows[a].degree, arrows[a].target};
                add(levels, next, moved(target, batches.picked(batch, theirs), a));
                waiting[next].insert(waiting[next].end(), children[a].begin(), children[a].end());
            }
        }
    }

    // Return generators of the kernel of the map from a stage, and its image with a preimage of each row.
    std::pair<Generators, Spans> kernel(size_t stage) {
        const Sum &source = stages[stage].sum, &target = stages[stage - 1].sum;
        Generators dependences;
        Spans spans = spans_in(target, &source);
        walk(target, stages[stage].images, [&](Place place, const std::vector<Node>& nodes, const Batch& batch) {
            const auto [degree, t] = place;
            Places coordinates, others, all = range(0, nodes.size());
            for (Node node : nodes) coordinates.push_back(coordinate(source, t, node));
            Batch records = batches.units(coordinates, source.size(t));
            const Places kept = batches.take(spans[t], batch, &records);
            std::set_difference(all.begin(), all.end(), kept.begin(), kept.end(), std::back_inserter(others));
            add(dependences, {graded(degree), t}, batches.picked(records, others));
            return kept;
        });
        return {std::move(dependences), std::move(spans)};
    }

    // Return the matrix of a map from a projective module, at each vertex.
    std::vector<Batch> on_the_basis(const Sum& source, const Sum& target, const Generators& map) {
        std::vector<Batch> found;
        std::vector<Places> orders;
        for (int t = 0; t < vertices; t++) {
            found.push_back(batches.zeros(0, target.size(t)));
            orders.emplace_back(source.size(t));
        }
        walk(target, map, [&](Place place, const std::vector<Node>& nodes, const Batch& batch) {
            const int t = place.second;
            for (size_t i = 0; i < nodes.size(); i++)
                orders[t][coordinate(source, t, nodes[i])] = batches.size(found[t]) + i;
            batches.append(found[t], batch);
            return range(0, nodes.size());
        });
        for (int t = 0; t < vertices; t++) found[t] = batches.picked(found[t], orders[t]);
        return found;
    }
};

template <class Rows>
using SparseResolution = ResolutionIn<SparseBatches<Rows>>;

inline Resolution* new_resolution(Field& over, const std::vector<Arrow>& arrows,
                                  const std::vector<BasicModule>& modules, int most, bool is_dense) {
    assert(!is_dense || most < 0);
    if (is_dense) return new ResolutionIn<DenseBatches>(over, arrows, modules, most);
    return new_over<Resolution, SparseResolution>(over, arrows, modules, most);
}

}  // namespace syzygies
