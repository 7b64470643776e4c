// Shorter presentations of a group, by Tietze's moves. All choices follow from counts, so every machine finds the same.
//
// One *descent* solves for letters that occur once, rewrites long relators by short ones, and changes the basis by
// Nielsen's moves. Where it is stuck, it wanders a little. Further descents solve for the letters in other orders.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "../../support/random.hpp"
#include "../../support/ticker.hpp"
#include "../words/word.hpp"

namespace words {

struct Form {
    std::vector<Word> relators;
    std::vector<Word> letters;  // each given letter, in those of this form
    std::vector<Word> words;    // each letter of this form, in the given ones
};

class TietzeMoves {
  public:
    TietzeMoves(int g, const std::vector<Word>& relators) {
        given.relators = relators;
        for (int x = 0; x < g; x++) given.letters.push_back({2 * x});
        given.words = given.letters;
        room = std::max<size_t>(2000, 4 * (length(relators) + g));
    }

    // Return a few forms on the fewest letters, and one on one more.
    std::vector<Form> best_forms() {
        descend(0);
        const bool is_redundant = found.begin()->first < given.words.size();
        for (int turn = 1; is_redundant && turn < MOST_DESCENTS && tick.work < WORK_FOR_CHOICE; turn++)
            descend(1 + turn % 4);
        std::vector<Form> forms;
        for (auto& [count, by_size] : found) {
            const size_t wanted = forms.empty() ? KEPT : 1;
            size_t taken = 0;
            for (auto each = by_size.begin(); each != by_size.end() && taken++ < wanted; each++)
                forms.push_back(each->second);
            if (count > found.begin()->first) break;
        }
        return forms;
    }

  protected:
    using Size = std::pair<size_t, size_t>;  // letters and syllables in the relators
    // By trial on the knots of benchmarks/groups/presentations.py.
    static constexpr int MOST_DESCENTS = 60, WANDERING = 25;
    // A judgement: each form that is kept must then be timed.
    static constexpr size_t KEPT = 5, MOST_LETTERS_FOR_NIELSEN = 100;
    // A judgement: some milliseconds, and a fraction of a second.
    static constexpr uint64_t WORK_FOR_CHOICE = 1500000, MOST_WORK = 30000000;

    Form given, form;
    size_t room;
    std::map<size_t, std::map<Size, Form>> found;  // by the number of letters
    Random random;
    Ticker tick;

    static size_t length(const std::vector<Word>& list) {
        size_t total = 0;
        for (const Word& word : list) total += word.size();
        return total;
    }

    Size size_of(const std::vector<Word>& relators) {
        size_t syllables = 0;
        for (const Word& word : relators)
            for (size_t i = 0; i < word.size(); i++) syllables += !i || word[i] != word[i - 1];
        tick(length(relators));
        return {length(relators), syllables};
    }

    void descend(int noise) {
        form = given;
        for (int steps_left = WANDERING;;) {
            tidy();
            const bool is_spent = tick.work > MOST_WORK || length(form.letters) + length(form.words) > 10 * room;
            if (!is_spent && (solve_for_a_letter(noise, false) || rewrite(false))) continue;
            if (!is_spent && noise % 2 && solve_for_a_letter(noise, true)) continue;
            if (!is_spent && change_basis(false)) continue;
            keep();
            if (is_spent) return;
            if (solve_for_a_letter(noise, true)) continue;
            if (!steps_left-- || !((random.below(3) == 0 && rewrite(true)) || change_basis(true))) return;
        }
    }

    void keep() {
        auto& by_size = found[form.words.size()];
        by_size.emplace(size_of(form.relators), form);
        if (by_size.size() > KEPT) by_size.erase(std::prev(by_size.end()));
    }

    // Turn each relator to the start of a syllable, and drop the empty and the repeated ones.
    void tidy() {
        std::vector<Word>& relators = form.relators;
        for (Word& word : relators) {
            reduce_cyclically(word);
            word = std::min(least_rotation(word), least_rotation(inverse(word)));
        }
        tick(8 * length(relators));
        std::sort(relators.begin(), relators.end(), is_shortlex_less);
        relators.erase(std::unique(relators.begin(), relators.end()), relators.end());
        if (!relators.empty() && relators[0].empty()) relators.erase(relators.begin());
    }

    void substitute(std::vector<Word>& list, int letter, const Word& image) {
        const Word back = inverse(image);
        for (Word& word : list) {
            Word result;
            for (int x : word)
                if (x / 2 == letter / 2) append(result, x == letter ? image : back);
                else append(result, x);
            tick(word.size() + result.size());
            word = std::move(result);
        }
    }

    bool solve_for_a_letter(int noise, bool may_grow) {
        const int g = form.words.size();
        std::vector<int64_t> uses(g), here(g);
        for (const Word& word : form.relators)
            for (int x : word) uses[x / 2]++;
        const int64_t total = length(form.relators);
        std::tuple<int64_t, size_t, size_t> best{INT64_MAX, 0, 0};
        for (size_t r = 0; r < form.relators.size() && g > 1; r++) {
            const Word& word = form.relators[r];
            const int64_t size = word.size();
            for (int x : word) here[x / 2]++;
            for (size_t i = 0; i < word.size(); i++) {
                const int64_t growth = (uses[word[i] / 2] - 1) * (size - 2) - size;
                if (here[word[i] / 2] > 1 || total + growth > (may_grow ? int64_t(room) : total)) continue;
                best = std::min(best, {(growth + total) * int64_t(16 + random.below(1 + 4 * noise)), r, i});
            }
            for (int x : word) here[x / 2] = 0;
        }
        tick(total + g);
        const auto [cost, r, i] = best;
        if (cost == INT64_MAX) return false;
        const int letter = form.relators[r][i];
        const Word turned = rotated(form.relators[r], i), image = inverse({turned.begin() + 1, turned.end()});
        form.words.erase(form.words.begin() + letter / 2);
        for (auto* list : {&form.relators, &form.letters}) {
            substitute(*list, letter, image);
            for (Word& word : *list)
                for (int& x : word) x -= x > letter ? 2 : 0;
        }
        return true;
    }

    // Call `visit` with the place and a hash of each cyclic factor of one length, until it returns true.
    template <class Visit>
    bool any_factor(const Word& word, size_t size, Visit visit) {
        constexpr uint64_t BASE = 0x9E3779B97F4A7C15ull;
        uint64_t hash = 0, leaving = 1;
        for (size_t i = 0; i < size; i++) {
            hash = hash * BASE + word[i];
            leaving *= BASE;
        }
        tick(4 * word.size());
        for (size_t i = 0; i < word.size(); i++) {
            if (visit(i, hash)) return true;
            hash = hash * BASE + word[(i + size) % word.size()] - leaving * word[i];
        }
        return false;
    }

    // Where a relator has over half of a shorter one, or `sideways` just half, put the other part in its place.
    bool rewrite(bool sideways) {
        std::vector<Word>& relators = form.relators;
        bool has_changed = false;
        for (size_t r = 0; r + 1 < relators.size() && !has_changed && tick.work < MOST_WORK; r++) {
            const Word both[2] = {relators[r], inverse(relators[r])};
            const size_t size = sideways ? (both[0].size() + 1) / 2 : both[0].size() / 2 + 1;
            std::unordered_map<uint64_t, std::pair<int, size_t>> places;
            for (int side = 0; side < 2; side++)
                any_factor(both[side], size, [&](size_t i, uint64_t hash) {
                    places[hash] = {side, i};
                    return false;
                });
            for (size_t s = r + 1; s < relators.size(); s++)
                has_changed |= any_factor(relators[s], size, [&](size_t i, uint64_t hash) {
                    const auto place = places.find(hash);
                    if (place == places.end() || (sideways && random.below(2))) return false;
                    const Word rule = rotated(both[place->second.first], place->second.second);
                    const Word turned = rotated(relators[s], i);
                    if (!std::equal(rule.begin(), rule.begin() + size, turned.begin())) return false;
                    relators[s] = inverse(rule);
                    append(relators[s], turned);
                    return true;
                });
        }
        return has_changed;
    }

    // Put x y^k in place of the signed letter x, and return whether that is allowed to stay.
    bool try_move(int x, int y, size_t k, bool must_shrink) {
        Word image(1 + k, y);
        image[0] = x;
        std::vector<Word> relators = form.relators;
        substitute(relators, x, image);
        for (Word& word : relators) {
            reduce_cyclically(word);
            word = least_rotation(word);
        }
        if (must_shrink && size_of(relators) >= size_of(form.relators)) return false;
        form.relators = std::move(relators);
        substitute(form.letters, x, image);
        auto spelled = [&](int letter) {
            return letter & 1 ? inverse(form.words[letter / 2]) : form.words[letter / 2];
        };
        Word word = spelled(x);
        while (k--) append(word, spelled(y ^ 1));
        form.words[x / 2] = x & 1 ? inverse(word) : word;
        return true;
    }

    // The move x -> x y adds a letter for each x, and takes one off for each x y^-1.
    bool change_basis(bool sideways) {
        const size_t letters = 2 * form.words.size();
        if (letters > 2 * MOST_LETTERS_FOR_NIELSEN) return false;
        std::vector<int> uses(letters), pairs(letters * letters);
        std::set<std::tuple<int, int, size_t>> runs;
        for (const Word& relator : form.relators)
            for (const Word& word : {relator, inverse(relator)})
                for (size_t i = 0; i < word.size(); i++) {
                    const int x = word[i], next = word[(i + 1) % word.size()];
                    uses[x]++;
                    if (x == next) continue;
                    pairs[x * letters + (next ^ 1)]++;
                    size_t run = 1;
                    while (word[(i + 1 + run) % word.size()] == next) run++;
                    runs.insert({x, next ^ 1, run});
                }
        tick(8 * length(form.relators) + letters * letters);
        std::tuple<int, int, int> best{INT32_MAX, 0, 0};
        for (auto [x, y, run] : runs) {
            const int growth = uses[x] - 2 * pairs[x * letters + y];
            if (!sideways && growth == 0 && try_move(x, y, run, true)) return true;
            best = std::min(best, {sideways ? 4 * growth + int(random.below(12)) : growth, x, y});
        }
        const auto [growth, x, y] = best;
        return growth < (sideways ? 20 : 0) && try_move(x, y, 1, false);
    }
};

}  // namespace words
