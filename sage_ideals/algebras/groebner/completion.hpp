// Buchberger's completion in the free algebra (Bergman, Mora), a degree at a time, with the table as its reducer.
//
// An overlap with no third leading word inside is y m x with m normal, and it resolves if (y m) x = y (m x) in the
// table. Without a grading the difference may be of lower degree: then the rules that it makes reducible are relations
// again.
#pragma once

#include <map>
#include <memory>
#include <set>

#include "leading_words.hpp"
#include "overlap_matrix.hpp"

namespace groebner {

// A marked word begins with the complement of the number of its relation.
struct Polynomial {
    std::vector<Letters> words;
    std::vector<Number> coefficients;
    Number denominator = 1;
};

class Completion {
  public:
    Ticker ticker;
    long degree = 0;  // of the overlaps in hand
    // With a grading, a run modulo a prime may guide this one up to a degree. Then only the overlaps that gave
    // something there are taken, except in the degrees that are to be done in full.
    bool is_guide = false;
    long last_guided = -1;
    std::set<Letters> fruitful;
    std::set<long> in_full;

    virtual ~Completion() = default;
    virtual void add(const Polynomial& relation) = 0;
    // Return whether, within so many more steps, no overlap is left up to a degree. It goes on where it stopped.
    virtual bool complete(long most, uint64_t steps) = 0;
    // The right factor is quickest with its words in the order of a dictionary.
    virtual Polynomial product(const Polynomial& left, const Polynomial& right) = 0;
    // The normal form of a word, with the table's numbers for words. Like runs number them alike.
    virtual Terms numbered(const Polynomial& word) = 0;
    virtual Letters word_of(int number) const = 0;
    virtual const std::vector<Letters>& leading_words() const = 0;
};

template <class Rows>
class CompletionOver : public Completion {
    using Vector = typename Rows::Vector;
    using Rule = typename WordTable<Rows>::Rule;
    static constexpr bool HAS_ORDINALS = !std::is_same_v<Rows, ExactRows>;

  public:
    CompletionOver(const Field& over, const std::vector<int>& weights, size_t room)
        : weights(weights), table(ticker, over, weights, room) {}

    void add(const Polynomial& relation) override {
        long highest = 0;
        for (auto& word : relation.words) {
            long weight = 0;
            for (int x : word) weight += word[0] < 0 ? 0 : weights[x];
            highest = std::max(highest, weight);
        }
        for (auto& word : relation.words)
            is_multigraded &=
                std::is_permutation(word.begin(), word.end(), relation.words[0].begin(), relation.words[0].end());
        given.emplace(highest, relation);
    }

    bool complete(long most, uint64_t steps) override {
        const uint64_t due = ticker.work + steps;
        try {
            while (one == table.ONE && (is_in_round ? degree <= most : begin_round(most))) {
                table.run(due, [&] {
                    if (take_one()) return ticker(30);
                    end_round();
                });
                if (is_in_round && ticker.work > due) return false;
            }
        } catch (OutOfSteps&) {
            return false;
        }
        return true;
    }

    Polynomial product(const Polynomial& left, const Polynomial& right) override {
        Vector v = table.aside([&] { return times(times(table.vector_of(one), left), right); });
        Polynomial result{{}, {}, table.field.denominator(v)};
        for (auto& [word, x] : v.terms) {
            result.words.push_back(table.spelled(word));
            result.coefficients.push_back(table.field.write(x));
        }
        return result;
    }

    Terms numbered(const Polynomial& word) override {
        return terms_of(table.field, table.aside([&] { return times(table.vector_of(one), word); }));
    }

    Letters word_of(int number) const override { return table.spelled(number); }

    const std::vector<Letters>& leading_words() const override { return leads; }

  private:
    std::vector<int> weights;
    WordTable<Rows> table;
    Image one = table.ONE;  // in the zero ring it is a row, with nothing but a proof
    std::multimap<long, Polynomial> given;
    std::multimap<long, Rule> waiting;
    std::map<int, int> marked_roots;

    std::vector<Rule> rules;
    std::vector<Letters> leads;
    std::vector<int> births;    // the round that made each rule
    std::map<long, int> taken;  // the last round of each degree: it took the overlaps of all earlier rules
    int round = 0;
    bool is_in_round = false;
    std::vector<LeadingWords::Overlap> overlaps;

    // If each relation keeps the count of each letter, overlaps with different counts share no row of their degree.
    // The last degree takes them in such blocks, and frees its rows between them.
    static constexpr size_t FEWEST_IN_BLOCKS = 1000;  // overlaps; a judgement
    bool is_multigraded = true, is_in_blocks = false;
    uint64_t block = 0;

    // By trial on benchmarks/algebras/groebner.py.
    static constexpr size_t SHORTEST_ROWS = 30, OVERLAPS_FOR_A_TERM = 2;
    bool has_chosen = false;
    std::vector<Sides> sides;
    std::unique_ptr<OverlapMatrix<Rows>> matrix;

    Vector times(const Vector& left, const Polynomial& right) {
        Vector coefficients;
        table.field.set_denominator(coefficients, right.denominator);
        std::vector<Vector> summands, partial{left};  // the products with the prefixes of the last word
        for (size_t i = 0; i < right.words.size(); i++) {
            const Letters &word = right.words[i], &before = right.words[i - (i > 0)];
            size_t shared =
                i ? std::mismatch(word.begin(), word.end(), before.begin(), before.end()).first - word.begin() : 0;
            partial.resize(shared + 1);
            for (size_t k = shared; k < word.size(); k++)
                partial.push_back(word[k] < 0 ? marked_root(~word[k]) : table.apply(RIGHT, partial.back(), word[k]));
            summands.push_back(partial.back());
            coefficients.terms.push_back({0, table.field.read(right.coefficients[i])});
        }
        return table.combination(coefficients, std::move(summands));
    }
    Vector marked_root(int relation) {
        if (!marked_roots.count(relation)) marked_roots[relation] = table.new_marked_root(relation);
        return table.vector_of(marked_roots[relation]);
    }

    bool begin_round(long most) {
        long least = std::min(
            {most, given.empty() ? most : given.begin()->first, waiting.empty() ? most : waiting.begin()->first});
        LeadingWords automaton(leads, weights.size());
        ticker(4 * automaton.acceptor().size());
        overlaps.clear();
        for (size_t i = 0; i < rules.size(); i++) {
            long own = table.words[rules[i].lead].degree, rest = least - own;
            ticker(3 * automaton.overlaps(i, weights, rest, [&](const auto& overlap, long weight) {
                auto last = taken.find(own + weight);
                if (last != taken.end() && last->second > std::max(births[i], births[overlap.right])) return;
                if (weight < rest) overlaps.clear();
                least = own + (rest = weight);
                overlaps.push_back(overlap);
            }));
        }
        if (overlaps.empty() && !given.count(least) && !waiting.count(least)) return false;
        std::reverse(overlaps.begin(), overlaps.end());
        auto is_barren = [&](auto& overlap) { return !fruitful.count(spelled(overlap)); };
        if (least <= last_guided && !in_full.count(least))
            overlaps.erase(std::remove_if(overlaps.begin(), overlaps.end(), is_barren), overlaps.end());
        is_in_blocks = is_multigraded && least == most && overlaps.size() >= FEWEST_IN_BLOCKS;
        if (is_in_blocks) sort_into_blocks();
        taken[degree = least] = ++round;
        return is_in_round = true;
    }

    Letters spelled(const LeadingWords::Overlap& overlap) const {
        Letters word = leads[overlap.left];
        word.insert(word.end(), leads[overlap.right].end() - overlap.added, leads[overlap.right].end());
        return word;
    }
    // Two blocks with one number would only be taken together.
    uint64_t block_of(const LeadingWords::Overlap& overlap) const {
        uint64_t number = 0;
        for (int x : spelled(overlap)) number += uint64_t(1) << 5 * (x % 12);
        return number;
    }
    void sort_into_blocks() {
        std::multimap<uint64_t, LeadingWords::Overlap> blocks;
        for (auto& overlap : overlaps) blocks.emplace(block_of(overlap), overlap);
        std::transform(blocks.begin(), blocks.end(), overlaps.begin(), [](auto& pair) { return pair.second; });
    }

    // A relation is crossed off only once it is in the elimination, so that an interrupt loses none.
    bool take_one() {
        if (auto relation = given.find(degree); relation != given.end()) {
            table.eliminate(times(table.vector_of(one), relation->second));
            given.erase(relation);
        } else if (auto former = waiting.find(degree); former != waiting.end()) {
            Vector lead = table.vector_of(table.image(NORMAL, former->second.lead));
            table.eliminate(table.difference(std::move(lead), table.reduced_tail(former->second)));
            table.release(former->second.tail);
            waiting.erase(former);
        } else if (!overlaps.empty()) {
            if (!has_chosen) return choose();
            if (is_in_blocks && std::exchange(block, block_of(overlaps.back())) != block_of(overlaps.back()))
                table.forget(degree);
            const size_t before = table.pivot_count();
            table.eliminate(resolved(overlaps.back()));
            if (is_guide && table.pivot_count() > before) fruitful.insert(spelled(overlaps.back()));
            overlaps.pop_back();
        } else if (!advance_matrix()) {
            matrix.reset();
            has_chosen = false;
            return false;
        }
        return true;
    }
    bool advance_matrix() {
        if constexpr (HAS_ORDINALS) return matrix && matrix->advance();
        return false;
    }
    // Find the two sides of one more overlap. With all in hand, take the matrix if they are few and their rows long.
    bool choose() {
        if constexpr (HAS_ORDINALS) {
            if (!table.field.is_prime() || is_guide) return has_chosen = true;
            if (sides.size() < overlaps.size()) {
                auto [y, middle, x] = split(overlaps[overlaps.size() - 1 - sides.size()]);
                sides.push_back({table.image(LEFT, middle, y), table.image(RIGHT, middle, x), y, x});
                return true;
            }
            size_t length = 0;
            for (auto& each : sides)
                for (Image image : {each.left, each.right}) length += image < 0 ? table.row(image).terms.size() : 1;
            if (length / (2 * sides.size()) > SHORTEST_ROWS + sides.size() / OVERLAPS_FOR_A_TERM) {
                matrix = std::make_unique<OverlapMatrix<Rows>>(ticker, table, sides);
                overlaps.clear();
            }
            sides.clear();
        }
        return has_chosen = true;
    }
    std::array<int, 3> split(const LeadingWords::Overlap& overlap) {
        const Letters& end = leads[overlap.right];
        int middle = table.words[rules[overlap.left].lead].suffix, y = leads[overlap.left][0], x = end.back();
        for (size_t k = end.size() - overlap.added; k + 1 < end.size(); k++)
            middle = table.image(RIGHT, middle, end[k]);
        ticker(5 * overlap.added);
        return {y, middle, x};
    }
    Vector resolved(const LeadingWords::Overlap& overlap) {
        auto [y, middle, x] = split(overlap);
        Vector left = table.apply(RIGHT, table.vector_of(table.image(LEFT, middle, y)), x);
        return table.difference(std::move(left), table.apply(LEFT, table.vector_of(table.image(RIGHT, middle, x)), y));
    }

    // Only the new rules of least degree are sure to have leading words that stay so.
    void end_round() {
        std::vector<Rule> added;
        std::multimap<long, Rule> found;
        for (auto& rule : table.take_pivots()) found.emplace(table.words[rule.lead].degree, rule);
        is_in_round = false;
        if (found.empty()) return;
        for (auto& [weight, rule] : found) {
            if (weight == found.begin()->first) {
                added.push_back(rule);
            } else {
                waiting.emplace(weight, rule);
            }
        }
        if (added[0].lead == table.ONE) {
            one = added[0].tail;
            leads = {{}};
            return;
        }
        table.forbid(added);
        retire_reducible();
        for (auto& rule : added) {
            rules.push_back(rule);
            leads.push_back(table.spelled(rule.lead));
            births.push_back(round);
        }
        for (auto& rule : rules) table.enter(rule);
    }
    void retire_reducible() {
        size_t kept = 0;
        for (size_t i = 0; i < rules.size(); i++) {
            const Word& lead = table.words[rules[i].lead];
            if (table.words[lead.prefix].is_normal && table.words[lead.suffix].is_normal) {
                rules[kept] = rules[i];
                births[kept] = births[i];
                leads[kept++].swap(leads[i]);
            } else {
                waiting.emplace(lead.degree, rules[i]);
            }
        }
        rules.resize(kept);
        births.resize(kept);
        leads.resize(kept);
    }
};

inline Completion* new_completion(Field& over, const std::vector<int>& weights, size_t room) {
    if (over.exact.prime && over.exact.is_prime_field)
        return new CompletionOver<OrdinalRows<uint64_t>>(over, weights, room);
    return new_over<Completion, CompletionOver>(over, weights, room);
}

}  // namespace groebner
