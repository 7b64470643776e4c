// The search of backtracking.hpp under relators alone, whose engines deduce what they force.
#pragma once

#include "backtracking.hpp"
#include "scalar_engine.hpp"
#include "vector_engine.hpp"

namespace low_index {

template <class Engine>
class SearchWith : public Backtracking<SearchWith<Engine>, Decision<typename Engine::Set>> {
    using Base = Backtracking<SearchWith, Decision<typename Engine::Set>>;
    using Base::levels, Base::rivals, Base::stride, Base::state_of, Base::label_of;
    friend Base;

  public:
    explicit SearchWith(const Problem& given)
        : Base(given.letters, given.most_states), problem(given), engine(problem) {}

    void export_action(Rebasing& found) override { this->write_action(found, problem.column_of_letter); }

  private:
    Problem problem;
    Engine engine;

    bool start() {
        engine.start();
        levels[0].states = 1;
        return open(0);
    }

    bool open(int at) {
        auto& level = levels[at];
        if (engine.choose(at, level.states, level.edge, level.ends)) return false;
        level.ends = {};
        return true;
    }

    bool decide(int at, int end) {
        auto& level = levels[at];
        const bool is_new = end > level.states;
        level.end = end;
        levels[at + 1].states = level.states + is_new;
        return engine.extend(at, level.edge, end, level.states + is_new, is_new) && may_be_best(at, is_new);
    }

    int target(int column, int state) const { return engine.target(column, state); }

    static void number(uint16_t* state, uint16_t* label, int theirs, int reached, bool) {
        state[theirs] = reached;
        label[reached] = theirs;
    }

    bool may_be_best(int at, bool is_new) {
        auto *waiting = &rivals[at * stride], *kept = waiting + stride;
        int count = levels[at].rivals;
        if (is_new) {
            const int base = levels[at].end;
            waiting[count++] = {base, 0};
            number(&state_of[base * stride], &label_of[base * stride], 1, base, true);
        }
        for (int i = 0; i < count; i++) {
            auto [base, k] = waiting[i];
            const int difference = this->compare(base, k, at);
            // Either order would do. Short cycles prune sooner, but in a free product new states do.
            if (problem.is_free_product ? difference > 0 : difference < 0) return false;
            *kept = {base, k};
            kept += !difference;
        }
        levels[at + 1].rivals = kept - (waiting + stride);
        return true;
    }
};

#ifdef HAS_VECTOR_ENGINE
struct VectorSearch : SearchWith<VectorEngine> {
    using SearchWith::SearchWith;
    WITH_AVX2 __attribute__((flatten)) Status advance() override { return run(); }
};
#endif

inline Search* new_search(int g, const std::vector<Word>& relators, int most, [[maybe_unused]] bool use_vectors) {
    Problem problem(g, relators, most);
#ifdef HAS_VECTOR_ENGINE
    if (use_vectors && VectorEngine::suits(problem)) return new VectorSearch(problem);
#endif
    if (most < 64) return new SearchWith<ScalarEngine<1>>(problem);
    return new SearchWith<ScalarEngine<(MOST_STATES + 1) / 64>>(problem);
}

}  // namespace low_index
