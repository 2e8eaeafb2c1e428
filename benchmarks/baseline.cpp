// The self-adaptive (1,λ) EA on OneMax as it is usually written: two binomial draws for each offspring.
// Usage: baseline N LAMBDA F RUNS. Prints the generations of all runs together, and their CPU seconds.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>

using Binomial = std::binomial_distribution<int>;

long run(int n, int lambda, double F, std::mt19937_64 &random) {
    const int top = static_cast<int>(std::log(n / (2 * F)) / std::log(F));
    int k = Binomial(n, 0.5)(random), exponent = 1;
    long generations = 0;
    for (; k > 0; ++generations) {
        const double low = std::pow(F, exponent - 1) / n, high = std::pow(F, exponent + 1) / n;
        Binomial zeros[] = {Binomial(k, low), Binomial(k, high)};
        Binomial ones[] = {Binomial(n - k, low), Binomial(n - k, high)};
        int best = n + 1, best_arm = 1;
        for (int i = 0; i < lambda; ++i) {
            const int arm = random() & 1;
            const int distance = k - zeros[arm](random) + ones[arm](random);
            if (distance < best || (distance == best && arm < best_arm)) {
                best = distance;
                best_arm = arm;
            }
        }
        k = best;
        exponent = std::clamp(exponent + 2 * best_arm - 1, 1, top);
    }
    return generations;
}

int main(int argc, char **argv) {
    if (argc != 5) {
        std::fputs("usage: baseline N LAMBDA F RUNS\n", stderr);
        return 2;
    }
    std::mt19937_64 random(1);
    long generations = 0;
    const std::clock_t start = std::clock();
    for (int i = 0; i < std::atoi(argv[4]); ++i)
        generations += run(std::atoi(argv[1]), std::atoi(argv[2]), std::atof(argv[3]), random);
    std::printf("%ld %.6f\n", generations, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
}
