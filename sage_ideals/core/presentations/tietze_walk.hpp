// A random walk through the short presentations of a group. Two walks that meet prove their groups isomorphic.
//
// Each step takes a form that is short and has seldom been left, adds letters or mixes relators, and descends again.
#pragma once

#include <queue>
#include <string>
#include <utility>

#include "tietze_moves.hpp"

namespace words {

class TietzeWalk : TietzeMoves {
  public:
    TietzeWalk(int g, const std::vector<Word>& relators) : TietzeMoves(g, relators) {
        for (const Form& start : best_forms()) {
            form = start;
            record();
        }
        spent = tick.work;
    }

    uint64_t spent = 0;
    std::vector<Form> met;  // with the letters in a canonical order

    // Walk for so many steps, and return the names of the new forms. A name is the number of letters and the relators.
    std::vector<std::string> run(uint64_t steps) {
        for (uint64_t end = spent + steps; spent < end; spent += tick.work + 2000) {
            auto [weight, place] = waiting.top();
            waiting.pop();
            waiting.push({weight + 1, place});
            tick = Ticker();
            form = random.below(16) ? met[place] : given;
            room = std::max<size_t>(100, 3 * length(form.relators));
            for (int moves = 1 + random.below(5); moves--; tidy()) disturb();
            settle();
        }
        return std::exchange(names, {});
    }
    size_t place_of(const std::string& name) const { return places.at(name); }

  private:
    // By trial on the knots and manifolds of benchmarks/maps/comparing.py: a letter of a relator weighs as much as so
    // many visits, and a generator as much as so many letters.
    static constexpr size_t VISITS = 4, LETTERS = 3;
    static constexpr size_t LONGEST_MAPS = 20000, LONGEST_NAMED = 400;
    using Waiting = std::pair<size_t, size_t>;
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
    std::unordered_map<std::string, size_t> places;
    std::vector<std::string> names;

    Word any_turn(const Word& word) {
        return rotated(random.below(2) ? word : inverse(word), random.below(word.size()));
    }

    // Name a factor of two letters, and write it so at all its places or at some.
    void add_letter() {
        const Word turned = any_turn(form.relators[random.below(form.relators.size())]);
        if (turned.size() < 3) return;
        const int x = turned[0], y = turned[1], z = 2 * form.words.size();
        const bool everywhere = random.below(3);
        for (Word& word : form.relators) {
            Word shorter, old = any_turn(word);
            for (size_t i = 0; i < old.size(); i++) {
                const int next = i + 1 < old.size() && (everywhere || random.below(2)) ? old[i + 1] : -1;
                const bool is_forwards = old[i] == x && next == y, is_backwards = old[i] == (y ^ 1) && next == (x ^ 1);
                shorter.push_back(is_forwards ? z : is_backwards ? z ^ 1 : old[i]);
                i += is_forwards || is_backwards;
            }
            word = shorter;
        }
        form.relators.push_back({z ^ 1, x, y});
        Word word = spelled(x);
        append(word, spelled(y));
        form.words.push_back(word);
    }
    Word spelled(int x) const { return x & 1 ? inverse(form.words[x / 2]) : form.words[x / 2]; }

    // Multiply one relator by a conjugate of another: the best of a few, so that something cancels.
    void mix_relators() {
        const size_t r = random.below(form.relators.size()), s = random.below(form.relators.size());
        Word best;
        for (size_t tries = r == s ? 0 : 1 + random.below(40), first = tries; tries; tries--) {
            Word product = any_turn(form.relators[r]);
            append(product, any_turn(form.relators[s]));
            reduce_cyclically(product);
            tick(10 * (product.size() + 10));
            if (tries == first || product.size() < best.size()) best = product;
        }
        if (r != s) form.relators[r] = best;
    }

    void disturb() {
        if (form.relators.empty()) return;
        const int choice = random.below(10);
        if (choice < 5) return add_letter();
        if (choice < 8 && form.relators.size() > 1) return mix_relators();
        change_basis(true);
    }

    void settle() {
        const bool rewrites_first = random.below(2);
        for (bool is_new = true; tick.work < MOST_WORK && length(form.letters) + length(form.words) < LONGEST_MAPS;
             tidy()) {
            if (rewrites_first && rewrite(false)) continue;
            if (is_new && random.below(2) && solve_for_a_letter(8, true)) continue;
            if (solve_for_a_letter(8, false) || rewrite(false) || change_basis(false)) continue;
            is_new = false;
            record();
            if (!solve_for_a_letter(8, true)) return;
        }
    }

    // Read the relators one after another, always the least that can be made, and number the letters as they come.
    struct Reading {
        Word text;
        std::vector<int> images;  // of the signed letters
        int used = 0;
    };
    // Return whether the reading, continued by a turn of a word, is no later than the best.
    static bool continues(Reading& reading, const Word& word, size_t start, const Word* best) {
        reading.text.push_back(-1);
        for (size_t i = 0; i < word.size(); i++) {
            const int x = word[(start + i) % word.size()];
            if (reading.images[x] < 0) reading.images[x ^ 1] = (reading.images[x] = 2 * reading.used++) + 1;
            reading.text.push_back(reading.images[x]);
            if (!best || reading.images[x] == (*best)[reading.text.size() - 1]) continue;
            if (reading.images[x] > (*best)[reading.text.size() - 1]) return false;
            best = nullptr;
        }
        return true;
    }
    Reading canonical_reading() {
        struct Partial {
            Reading reading;
            std::vector<bool> is_read;
        };
        const auto& relators = form.relators;
        std::vector<Partial> ties{
            {{{}, std::vector<int>(2 * form.words.size(), -1)}, std::vector<bool>(relators.size())}};
        Reading reading;
        for (const Word& model : relators) {
            std::vector<Partial> next;
            for (const Partial& tie : ties)
                for (size_t r = 0; r < relators.size(); r++) {
                    if (tie.is_read[r] || relators[r].size() != model.size()) continue;
                    for (const Word& word : {relators[r], inverse(relators[r])})
                        for (size_t start = 0; start < word.size(); start++) {
                            tick(30 + tie.reading.text.size() / 4);
                            if (!continues(reading = tie.reading, word, start,
                                           next.empty() ? nullptr : &next[0].reading.text))
                                continue;
                            if (!next.empty() && reading.text != next[0].reading.text) next.clear();
                            if (next.size() >= 16) continue;  // past this, two namings of one form may differ
                            next.push_back({reading, tie.is_read});
                            next.back().is_read[r] = true;
                        }
                }
            ties = std::move(next);
        }
        return ties[0].reading;
    }

    void record() {
        if (!met.empty() && length(form.relators) > std::max(LONGEST_NAMED, length(met[0].relators))) return;
        Reading reading = canonical_reading();
        const size_t g = form.words.size();
        Form renamed{{}, form.letters, std::vector<Word>(g)};
        for (size_t x = 0; x < 2 * g; x++) {
            if (reading.images[x] < 0) reading.images[x ^ 1] = (reading.images[x] = 2 * reading.used++) + 1;
            if (reading.images[x] % 2 == 0) renamed.words[reading.images[x] / 2] = spelled(x);
        }
        for (Word& word : renamed.letters)
            for (int& x : word) x = reading.images[x];
        for (int x : reading.text) x < 0 ? void(renamed.relators.emplace_back()) : renamed.relators.back().push_back(x);
        reading.text.push_back(g);
        std::string name(reinterpret_cast<const char*>(reading.text.data()), reading.text.size() * sizeof(int));
        auto [place, is_new] = places.emplace(name, met.size());
        auto maps = [](const Form& each) { return length(each.letters) + length(each.words); };
        if (is_new) {
            waiting.push({VISITS * (length(form.relators) + LETTERS * g), met.size()});
            names.push_back(name);
            met.push_back(std::move(renamed));
        } else if (maps(renamed) < maps(met[place->second])) {
            met[place->second] = std::move(renamed);
        }
    }
};

}  // namespace words
