// Deductions to index 15 with AVX2. A column is 16 bytes, so one shuffle takes a step from all states at once:
// forwards in the low half of a register, and backwards in the high half. It makes the same tables and the same
// choices as the scalar engine.
#pragma once

#if defined(__x86_64__) && defined(__GNUC__)
#define HAS_VECTOR_ENGINE 1
#include <immintrin.h>

#include "problem.hpp"

// Only these functions are compiled for AVX2, so the module loads on any processor.
#define WITH_AVX2 __attribute__((target("avx2,bmi,popcnt")))

namespace low_index {

class VectorEngine {
  public:
    using Set = States<1>;

    static bool suits(const Problem& problem) {
        bool fits = problem.most_states < 16 && problem.columns <= MOST_COLUMNS && !problem.is_free_product &&
                    problem.relators.back().size() <= Weights::LONGEST_GAP;
        return fits && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi");
    }

    explicit VectorEngine(const Problem& problem)
        : weights(problem.most_states), columns(problem.columns), most(problem.most_states),
          tables((problem.letters * most + 2) * columns) {
        std::copy(problem.inverse.begin(), problem.inverse.end(), inverse);
        for (int n = 0; n < 16; n++) {
            only[n].at[n] = 255;
            for (int state = 0; state <= n; state++) identity[n].at[state] = state;
        }
        for (const Word& word : problem.relators) {
            Relator relator;
            relator.length = word.size();
            for (size_t i = 0; i < word.size(); i++)
                relator.steps[i] = {uint16_t(16 * word[i]), uint16_t(16 * inverse[word[word.size() - 1 - i]])};
            relators.push_back(relator);
        }
    }

    int target(int column, int state) const { return table[column].at[state]; }

    WITH_AVX2 void start() {
        table = tables.data();
        std::fill_n(table, columns, Column());
        deduce(1);
    }

    WITH_AVX2 bool extend(int depth, Edge edge, int end, int n, bool) {
        table = &tables[(depth + 1) * columns];
        for (int column = 0; column < columns; column++) store(table[column], load(table[column - columns]));
        define(edge.column, edge.state, end);
        return deduce(n);
    }

    WITH_AVX2 bool choose(int, int n, Edge& edge, Set& ends) {
        if (!most_constrained(edge) && !first_undefined(n, edge)) return false;
        unsigned possible = free_states(inverse[edge.column]) & up_to(std::min(n + 1, most));
        // Where a scan lacks two letters, the end must be free for the second of them.
        for (const Relator& relator : relators)
            for (unsigned left = relator.short_of_two; left; left &= left - 1) {
                int start = __builtin_ctz(left);
                for (int side = 0; side < 2; side++) {
                    const Step* step = &relator.steps[relator.read[16 * side + start]];
                    bool is_here =
                        step[0][side] == 16 * edge.column && relator.reached[16 * side + start] == edge.state;
                    possible &= is_here ? free_states(step[1][side] / 16) : ~0u;
                }
            }
        ends.bits[0] = possible;
        return true;
    }

  private:
    static constexpr int MOST_COLUMNS = (Weights::TIE_BITS + 1) / 16;
    struct alignas(16) Column {
        uint8_t at[16] = {};
    };
    using Step = std::array<uint16_t, 2>;  // the offsets of the columns to read forwards and backwards
    struct Relator {
        uint8_t read[32], reached[32];  // by side and start: how many letters the scan read, and where it stands
        uint8_t gap[16];
        unsigned unfinished, short_of_two;  // sets of starts
        int length;
        Step steps[Weights::LONGEST_GAP + 1];
    };

    Weights weights;
    int columns, most, inverse[MOST_COLUMNS];
    std::vector<Column> tables;  // a whole table for each depth: a copy is cheaper than undoing
    Column* table = nullptr;
    Column only[16], identity[16];
    std::vector<Relator> relators;
    uint32_t sums[16 * MOST_COLUMNS];

    static unsigned up_to(int n) { return (2u << n) - 2; }
    WITH_AVX2 static __m128i load(const Column& column) { return _mm_load_si128((const __m128i*)column.at); }
    WITH_AVX2 static void store(Column& column, __m128i value) { _mm_store_si128((__m128i*)column.at, value); }
    WITH_AVX2 static unsigned where(__m128i bytes, int value) {
        return _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(value)));
    }
    WITH_AVX2 unsigned free_states(int column) const { return where(load(table[column]), 0) & up_to(most); }

    // Whole columns are written, since loading one just after storing a byte of it would stall.
    WITH_AVX2 void define(int column, int state, int end) {
        store(table[column], load(table[column]) | (load(only[state]) & _mm_set1_epi8(end)));
        store(table[inverse[column]], load(table[inverse[column]]) | (load(only[end]) & _mm_set1_epi8(state)));
    }

    WITH_AVX2 void fill_last_place(int column) {
        unsigned places = free_states(column);
        if (__builtin_popcount(places) == 1)
            define(column, __builtin_ctz(places), __builtin_ctz(free_states(inverse[column])));
    }

    // Scan a relator from the states 1..n. Return the starts that lack one letter, or -1 on a clash.
    WITH_AVX2 int scan(Relator& relator, int n) const {
        const uint8_t* entries = table->at;
        const __m128i starts = load(identity[n]);
        const int length = relator.length;
        __m256i states = _mm256_set_m128i(starts, starts), reached = states, read = _mm256_set1_epi8(length);
        for (int i = 0; i < length; i++) {
            const Step step = relator.steps[i];
            // GCC 9 has no _mm256_loadu2_m128i.
            __m256i maps = _mm256_castsi128_si256(_mm_loadu_si128((const __m128i*)(entries + step[0])));
            maps = _mm256_inserti128_si256(maps, _mm_loadu_si128((const __m128i*)(entries + step[1])), 1);
            states = _mm256_shuffle_epi8(maps, states);
            __m256i stuck = _mm256_cmpeq_epi8(states, _mm256_setzero_si256());
            read = _mm256_add_epi8(read, stuck);  // each letter that is not read counts -1
            reached = (reached & stuck) | states;
            if (i % 8 == 7 && _mm256_testz_si256(states, states)) {
                read = _mm256_sub_epi8(read, _mm256_set1_epi8(length - 1 - i));
                break;
            }
        }
        __m128i unread = _mm_sub_epi8(_mm_set1_epi8(length), _mm256_castsi256_si128(read));
        __m128i gap = _mm_subs_epu8(unread, _mm256_extracti128_si256(read, 1));
        unsigned closed = where(gap, 0) & up_to(n);
        if (closed & ~_mm_movemask_epi8(_mm_cmpeq_epi8(_mm256_castsi256_si128(states), starts))) return -1;
        _mm256_storeu_si256((__m256i*)relator.read, read);
        _mm256_storeu_si256((__m256i*)relator.reached, reached);
        _mm_storeu_si128((__m128i*)relator.gap, gap);
        relator.unfinished = up_to(n) & ~closed;
        relator.short_of_two = where(gap, 2) & up_to(n);
        return where(gap, 1) & up_to(n);
    }

    WITH_AVX2 bool deduce(int n) {
        for (size_t r = 0; r < relators.size();) {
            if (r == 0 && n == most)
                for (int column = 0; column < columns; column++)
                    if (column <= inverse[column]) fill_last_place(column);
            Relator& relator = relators[r];
            int forced = scan(relator, n);
            if (forced < 0) return false;
            r = forced ? 0 : r + 1;  // the short relators are the cheapest way to a clash
            for (; forced; forced &= forced - 1) {
                int start = __builtin_ctz(forced), column = relator.steps[relator.read[start]][0] / 16;
                int state = relator.reached[start], end = relator.reached[16 + start];
                if (target(column, state) == end) continue;
                if (target(column, state) | target(inverse[column], end)) return false;
                define(column, state, end);
            }
        }
        return true;
    }

    WITH_AVX2 bool first_undefined(int n, Edge& edge) const {
        unsigned any = 0;
        for (int column = 0; column < columns; column++) any |= free_states(column) & up_to(n);
        if (!any) return false;
        edge = {0, __builtin_ctz(any)};
        while (target(edge.column, edge.state)) edge.column++;
        return true;
    }

    WITH_AVX2 bool most_constrained(Edge& edge) {
        for (int i = 0; i < 16 * columns; i += 8) _mm256_storeu_si256((__m256i*)&sums[i], _mm256_setzero_si256());
        for (const Relator& relator : relators)
            for (unsigned left = relator.unfinished; left; left &= left - 1) {
                int start = __builtin_ctz(left);
                uint32_t weight = weights.of_gap[relator.gap[start]];
                sums[relator.steps[relator.read[start]][0] + relator.reached[start]] += weight;
                sums[relator.steps[relator.read[16 + start]][1] + relator.reached[16 + start]] += weight;
            }
        // The bits that break ties hold the edge, counted down.
        const int ties = Weights::TIE_BITS;
        __m256i best = _mm256_setzero_si256();
        __m256i names = _mm256_sub_epi32(_mm256_set1_epi32(ties), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        for (int column = 0; column < columns; column++) {
            __m256 factor = _mm256_set1_ps(weights.of_free_places[__builtin_popcount(free_states(column))]);
            for (int i = 16 * column; i < 16 * column + 16; i += 8) {
                __m256 scores = _mm256_cvtepi32_ps(_mm256_loadu_si256((const __m256i*)&sums[i])) * factor;
                best = _mm256_max_epi32(best, (_mm256_castps_si256(scores) & _mm256_set1_epi32(~ties)) | names);
                names = _mm256_sub_epi32(names, _mm256_set1_epi32(8));
            }
        }
        __m128i half = _mm_max_epi32(_mm256_castsi256_si128(best), _mm256_extracti128_si256(best, 1));
        half = _mm_max_epi32(half, _mm_shuffle_epi32(half, 0x4e));
        int winner = _mm_cvtsi128_si32(_mm_max_epi32(half, _mm_shuffle_epi32(half, 0xb1)));
        edge = {(~winner & ties) / 16, ~winner & 15};
        return winner > ties;
    }
};

}  // namespace low_index
#endif
