package org.gtkriging.internal.linalg;

import java.util.Arrays;

/** The kernels in scalar code, with sums held in registers. */
public final class ScalarPanelMath implements PanelMath {
    @Override
    public void squaredDistances(double[][] points, int rows, double[][] lanes, double[] panel) {
        Arrays.fill(panel, 0, rows * WIDTH, 0);
        for (int axis = 0; axis < lanes.length; axis++) {
            double[] positions = lanes[axis];
            for (int row = 0; row < rows; row++) {
                double point = points[axis][row];
                for (int lane = 0; lane < WIDTH; lane++) {
                    double offset = point - positions[lane];
                    panel[row * WIDTH + lane] += offset * offset;
                }
            }
        }
    }

    @Override
    public void kernelDistances(double[][] points, int rows, double[][] lanes, double[] squares, double[] factors) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                double du = lanes[0][lane] - points[0][row];
                double dv = lanes[1][lane] - points[1][row];
                double uu = lanes[2][lane] + points[2][row];
                double uv = lanes[3][lane] + points[3][row];
                double vv = lanes[4][lane] + points[4][row];
                double inverse = 2 / (uu * vv - uv * uv);
                squares[row * WIDTH + lane] = inverse * (du * (vv * du - 2 * uv * dv) + uu * dv * dv);
                factors[row * WIDTH + lane] = lanes[5][lane] * points[5][row] * Math.sqrt(2 * inverse);
            }
        }
    }

    @Override
    public boolean anyWithin(double[] panel, int rows, double bound) {
        for (int i = 0; i < rows * WIDTH; i++) {
            if (panel[i] <= bound) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void subtractProducts(double[] factor, int column, double[] panel, int row, int from, int to) {
        for (int lane = 0; lane < WIDTH; lane += 3) {
            subtractFromThreeLanes(factor, column, panel, row * WIDTH + lane, lane, from * WIDTH, to * WIDTH);
        }
    }

    private static void subtractFromThreeLanes(
            double[] factor, int column, double[] panel, int at, int lane, int start, int end) {
        double a0 = 0;
        double a1 = 0;
        double a2 = 0;
        double b0 = 0;
        double b1 = 0;
        double b2 = 0;
        double c0 = 0;
        double c1 = 0;
        double c2 = 0;
        double d0 = 0;
        double d1 = 0;
        double d2 = 0;
        for (int j = start; j < end; j += WIDTH) {
            double y0 = panel[j + lane];
            double y1 = panel[j + lane + 1];
            double y2 = panel[j + lane + 2];
            double f = factor[j + column];
            a0 += f * y0;
            a1 += f * y1;
            a2 += f * y2;
            f = factor[j + column + 1];
            b0 += f * y0;
            b1 += f * y1;
            b2 += f * y2;
            f = factor[j + column + 2];
            c0 += f * y0;
            c1 += f * y1;
            c2 += f * y2;
            f = factor[j + column + 3];
            d0 += f * y0;
            d1 += f * y1;
            d2 += f * y2;
        }
        subtract(panel, at, a0, a1, a2);
        subtract(panel, at + WIDTH, b0, b1, b2);
        subtract(panel, at + 2 * WIDTH, c0, c1, c2);
        subtract(panel, at + 3 * WIDTH, d0, d1, d2);
    }

    private static void subtract(double[] panel, int at, double first, double second, double third) {
        panel[at] -= first;
        panel[at + 1] -= second;
        panel[at + 2] -= third;
    }

    @Override
    public void substitute(double[] triangles, int at, double[] panel, int row) {
        double[] t = triangles;
        for (int i = row * WIDTH; i < (row + 1) * WIDTH; i++) {
            double a = panel[i] * t[at];
            double b = (panel[i + WIDTH] - t[at + 1] * a) * t[at + 2];
            double c = (panel[i + 2 * WIDTH] - t[at + 3] * a - t[at + 4] * b) * t[at + 5];
            double d = (panel[i + 3 * WIDTH] - t[at + 6] * a - t[at + 7] * b - t[at + 8] * c) * t[at + 9];
            panel[i] = a;
            panel[i + WIDTH] = b;
            panel[i + 2 * WIDTH] = c;
            panel[i + 3 * WIDTH] = d;
        }
    }

    @Override
    public void subtractSquares(double[] panel, int rows, double[] sums) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                sums[lane] -= panel[row * WIDTH + lane] * panel[row * WIDTH + lane];
            }
        }
    }

    @Override
    public void addWeighted(double[] panel, int rows, double[] weights, double[] sums) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                sums[lane] += weights[row] * panel[row * WIDTH + lane];
            }
        }
    }

    @Override
    public void keepLeast(double[] panel, int rows, double[] least, int count) {
        Arrays.fill(least, 0, count * WIDTH, Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                double entry = panel[row * WIDTH + lane];
                int at = Math.min(row, count - 1) * WIDTH + lane;
                if (entry < least[at]) {
                    for (; at >= WIDTH && entry < least[at - WIDTH]; at -= WIDTH) {
                        least[at] = least[at - WIDTH];
                    }
                    least[at] = entry;
                }
            }
        }
    }

    @Override
    public void eliminateLanes(double[] matrices, int size, int pivots) {
        for (int i = 0; i < size; i++) {
            int row = i * (i + 1) / 2 * WIDTH;
            for (int j = 0; j <= i; j++) {
                int other = j * (j + 1) / 2 * WIDTH;
                int end = Math.min(j, pivots) * WIDTH;
                for (int lane = 0; end > 0 && lane < WIDTH; lane += 6) {
                    subtractSixDots(matrices, row + lane, other + lane, end, row + j * WIDTH + lane);
                }
                for (int at = j * WIDTH; j < pivots && at < (j + 1) * WIDTH; at++) {
                    matrices[row + at] =
                            i == j ? 1 / Math.sqrt(matrices[row + at]) : matrices[row + at] * matrices[other + at];
                }
            }
        }
    }

    private static void subtractSixDots(double[] m, int row, int other, int end, int at) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double e = 0;
        double f = 0;
        for (int k = 0; k < end; k += WIDTH) {
            a += m[row + k] * m[other + k];
            b += m[row + k + 1] * m[other + k + 1];
            c += m[row + k + 2] * m[other + k + 2];
            d += m[row + k + 3] * m[other + k + 3];
            e += m[row + k + 4] * m[other + k + 4];
            f += m[row + k + 5] * m[other + k + 5];
        }
        subtract(m, at, a, b, c);
        subtract(m, at + 3, d, e, f);
    }
}
