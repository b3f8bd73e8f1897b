// The example reservoirs.qp for Ipopt, with exact sparse derivatives and a variable for each absolute value.
// Prints the milliseconds of the solve, and the revenue.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

#include <coin/IpStdCInterface.h>

struct Entry { int row, column; double value; };
static const int HOURS = 168;
static std::vector<Entry> rows, products;
static std::vector<double> linear, lower, upper, least, most;

static int variable(double low, double high, double cost) {
    lower.push_back(low), upper.push_back(high), linear.push_back(cost);
    return lower.size() - 1;
}

static void constrain(std::vector<std::pair<int, double>> terms, double low, double high) {
    for (auto [column, value] : terms) rows.push_back({int(least.size()), column, value});
    least.push_back(low), most.push_back(high);
}

static Bool list(const std::vector<Entry> &entries, double factor, Index *is, Index *js, Number *values) {
    for (size_t e = 0; e < entries.size(); e++)
        if (values) values[e] = factor * entries[e].value;
        else is[e] = entries[e].row, js[e] = entries[e].column;
    return TRUE;
}

int main() {
    auto start = std::chrono::steady_clock::now();
    int flow[HOURS + 1][3], store[HOURS + 1][3];
    for (int t = 0; t <= HOURS; t++)
        for (int k = 0; k < 3; k++) {
            store[t][k] = t % HOURS ? variable(20, 100, 0) : variable(60, 60, 0);
            if (t == 0) continue;
            double price = 60 + 25 * sin(2 * M_PI * t / 24) + 10 * sin(2 * M_PI * t / 168), rain = k ? 0 : 4 + 2 * cos(2 * M_PI * t / 168);
            flow[t][k] = variable(0, 12, -price / 2);
            products.push_back({flow[t][k], store[t][k], -price / 200});
            std::vector<std::pair<int, double>> balance{{store[t][k], 1}, {store[t - 1][k], -1}, {flow[t][k], 1}};
            if (k) balance.push_back({flow[t][k - 1], -1});
            constrain(balance, rain, rain);
            if (t == 1) continue;
            int change = variable(-2e19, 2e19, 8);
            for (double side : {-1, 1}) constrain({{change, 1}, {flow[t][k], side}, {flow[t - 1][k], -side}}, 0, 2e19);
        }
    IpoptProblem problem = CreateIpoptProblem(
        lower.size(), lower.data(), upper.data(), least.size(), least.data(), most.data(), rows.size(), products.size(), 0,
        [](Index n, Number *x, Bool, Number *f, UserDataPtr) -> Bool {
            *f = 0;
            for (int i = 0; i < n; i++) *f += linear[i] * x[i];
            for (Entry e : products) *f += e.value * x[e.row] * x[e.column];
            return TRUE;
        },
        [](Index, Number *x, Bool, Index m, Number *g, UserDataPtr) -> Bool {
            std::fill(g, g + m, 0);
            for (Entry e : rows) g[e.row] += e.value * x[e.column];
            return TRUE;
        },
        [](Index, Number *x, Bool, Number *slopes, UserDataPtr) -> Bool {
            std::copy(linear.begin(), linear.end(), slopes);
            for (Entry e : products) slopes[e.row] += e.value * x[e.column], slopes[e.column] += e.value * x[e.row];
            return TRUE;
        },
        [](Index, Number *, Bool, Index, Index, Index *is, Index *js, Number *values, UserDataPtr) { return list(rows, 1, is, js, values); },
        [](Index, Number *, Bool, Number factor, Index, Number *, Bool, Index, Index *is, Index *js, Number *values, UserDataPtr) {
            return list(products, factor, is, js, values);
        });
    char quiet[] = "print_level";
    AddIpoptIntOption(problem, quiet, 0);
    std::vector<double> x;
    for (size_t i = 0; i < lower.size(); i++) x.push_back((lower[i] + upper[i]) / 2);
    double cost;
    if (IpoptSolve(problem, x.data(), nullptr, &cost, nullptr, nullptr, nullptr, nullptr) != Solve_Succeeded) return 1;
    std::printf("%f|%.10g\n", std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count(), -cost);
}
