// Prints the median milliseconds of about 25,000 evaluations. Usage: nsga2|moead zdt1|dtlz2 VARIABLES.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/moead.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/problems/dtlz.hpp>
#include <pagmo/problems/zdt.hpp>

int main(int, char **words) {
    bool isNsga = std::string(words[1]) == "nsga2", isZdt = std::string(words[2]) == "zdt1";
    unsigned n = std::stoi(words[3]);
    // A grid of weights for three objectives cannot have 100 points.
    unsigned size = isNsga || isZdt ? 100 : 105, generations = 25000 / size - 1;
    double millis[5];
    for (double &time : millis) {
        auto start = std::chrono::steady_clock::now();
        pagmo::population population(isZdt ? pagmo::problem(pagmo::zdt(1, n)) : pagmo::problem(pagmo::dtlz(2, n, 3)), size);
        (isNsga ? pagmo::algorithm(pagmo::nsga2(generations)) : pagmo::algorithm(pagmo::moead(generations))).evolve(population);
        time = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    }
    std::sort(millis, millis + 5);
    std::printf("ms|%f\n", millis[2]);
}
