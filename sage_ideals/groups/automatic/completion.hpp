// The search for a shortlex automatic structure, by the method of Epstein, Holt and Rees, one stage at a time.
//
// Rounds of Knuth and Bendix go on until the word differences settle. Then an *attempt* builds the automata, and mends
// their faults. Automata from too few differences can be huge, so an attempt has a budget: a multiple of the work so
// far.
#pragma once

#include <memory>

#include "multipliers.hpp"

namespace automatic {

class Completion {
  public:
    enum Stage { REWRITING, ACCEPTOR, MULTIPLIERS, AXIOMS, PROVED, EXHAUSTED };

    Meter meter;
    Stage stage = REWRITING;
    std::unique_ptr<KnuthBendix> system;
    NormalForms forms;
    std::vector<Automaton> multipliers;  // none, where a complete system is the proof and they are not wanted
    size_t differences = 0, attempts = 0;

    // In the recursive path order there is only the rewriting.
    Completion(const Word& inverses, const std::vector<Word>& relators, bool by_length, bool wants_multipliers,
               uint64_t limit)
        : inverses(inverses), relators(relators), by_length(by_length), wants_multipliers(wants_multipliers),
          limit(limit) {
        meter.room = std::min<uint64_t>(limit / STEPS_FOR_AN_INTEGER, INT32_MAX);
    }

    void step() {
        meter.allowed = stage == REWRITING ? limit : std::min(limit, end_of_attempt);
        try {
            if (stage == REWRITING) rewrite();
            else if (stage == ACCEPTOR) build_acceptor();
            else if (stage == MULTIPLIERS) build_multipliers();
            else if (stage == AXIOMS) check_axioms();
        } catch (Exhausted) {
            if (stage == REWRITING || meter.work > limit || system->is_complete) stage = EXHAUSTED;
            else give_up_attempt();
        }
    }

    // Return whether a word could be reduced by the rules so far in so many steps.
    bool rewrite_word(Word& word, uint64_t steps) {
        if (!system || stage == EXHAUSTED) return false;
        const uint64_t work = meter.work;
        meter.allowed = work + steps;
        try {
            system->reduce(word);
        } catch (Exhausted) {
            return false;
        }
        return true;
    }

  private:
    // By trial on benchmarks/groups/automata.py and the Fibonacci group F(2,9).
    static constexpr uint64_t STEPS_FOR_AN_INTEGER = 40, LEAST_BUDGET = 3000000, LONGEST_WAIT = 1500000000;

    Word inverses;
    std::vector<Word> relators;
    bool by_length, wants_multipliers;
    uint64_t limit, end_of_attempt = 0, next_attempt = 0;
    std::vector<Word> of_multipliers;  // differences that no rule has
    std::unique_ptr<Differences> known;
    Automaton machine;
    size_t rules_at_last_change = 0, most_differences = 0;

    void add(std::vector<Equation> equations) {
        // The system is spoilt if this is cut short, so only the limit itself may do that.
        const Stage before = std::exchange(stage, REWRITING);
        const uint64_t allowed = std::exchange(meter.allowed, limit);
        system->add(std::move(equations));
        meter.allowed = allowed;
        stage = before;
    }

    void rewrite() {
        if (!system) system = std::make_unique<KnuthBendix>(inverses, relators, by_length, meter);
        system->run_round();
        if (!by_length) {
            stage = system->is_complete ? PROVED : REWRITING;
            return;
        }
        const size_t count = Differences(*system, meter).words.size(), rules = system->rules.size();
        // The count may swing between rounds for ever, as differences wait for the rules that equate them.
        const bool is_steady = 50 * count <= 51 * most_differences;
        if (!is_steady) rules_at_last_change = rules;
        most_differences = std::max(most_differences, differences = count);
        const bool has_settled = is_steady && 4 * rules >= 5 * rules_at_last_change && meter.work >= next_attempt;
        // An attempt mends what is missing, so one with a small budget is worth a try long before.
        const bool is_early =
            !has_settled && meter.work > std::max(2 * next_attempt, LEAST_BUDGET) && meter.work < LONGEST_WAIT / 16;
        // In a hard group the rules outgrow any memory first, and the attempt itself must find the rest.
        const bool is_overdue = meter.work > std::max(LONGEST_WAIT, 4 * next_attempt);
        if (!system->is_complete && !has_settled && !is_overdue && !is_early) return;
        end_of_attempt = system->is_complete ? limit
                                             : LEAST_BUDGET + (is_overdue ? 100
                                                               : is_early ? 2
                                                                          : 12) *
                                                                  meter.work;
        attempts++;
        stage = ACCEPTOR;
    }

    void give_up_attempt() {
        next_attempt = meter.work + meter.work / 2;
        of_multipliers.clear();
        stage = REWRITING;
    }

    void collect_differences() {
        for (;;) {
            known = std::make_unique<Differences>(*system, meter);
            for (const Word& word : of_multipliers) known->number(word);
            machine = known->machine();
            if (known->discovered.empty()) return;
            add(std::move(known->discovered));
        }
    }

    void build_acceptor() {
        collect_differences();
        const Automaton edges = within_rules(machine, known->in_rules, meter);
        Automaton acceptor = system->is_complete ? irreducible_words(*system, meter)
                                                 : word_acceptor(edges, known->in_rules, system->k, meter);
        forms = NormalForms(system->k, std::move(acceptor), reversed(edges));
        stage = system->is_complete && !wants_multipliers ? PROVED : MULTIPLIERS;
    }

    void build_multipliers() {
        const GeneralMultiplier general(forms, machine, known->of_letter, meter);
        std::vector<Equation> equations = general.equal_words;
        const size_t before = known->words.size();
        if (equations.empty()) {
            const auto faults = general.words_without_partner();
            if (faults.empty()) {
                multipliers.clear();
                for (int x = 0; x < system->k; x++) multipliers.push_back(general.of_letter(x));
                end_of_attempt += 4 * meter.work;  // this far, the structure is nearly always right
                stage = AXIOMS;
                return;
            }
            for (const auto& [word, x] : faults) mend(word, x, equations);
            of_multipliers.insert(of_multipliers.end(), known->words.begin() + before, known->words.end());
            machine = known->machine();
            equations.insert(equations.end(), known->discovered.begin(), known->discovered.end());
        }
        if (equations.empty() && known->words.size() == before) return give_up_attempt();
        if (equations.empty()) return;
        add(std::move(equations));
        stage = ACCEPTOR;
    }

    void mend(const Word& word, int x, std::vector<Equation>& equations) {
        Word partner = word + Letter(x);
        forms.reduce(partner, meter);
        Word back = partner + inverses[x];
        forms.reduce(back, meter);
        if (back != word) equations.push_back({word, back});
        else known->trace(word, partner, known->of_letter[x]);
    }

    void check_axioms() {
        Axioms axioms(multipliers, *system, meter);
        auto holds = [&](const Word& relator) { return axioms.holds(relator); };
        if (system->is_complete || (axioms.inverses_cancel() && std::all_of(relators.begin(), relators.end(), holds)))
            stage = PROVED;
        else give_up_attempt();
    }
};

}  // namespace automatic
