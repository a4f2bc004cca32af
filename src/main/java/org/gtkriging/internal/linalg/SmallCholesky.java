package org.gtkriging.internal.linalg;

/**
 * Cholesky's factorisation of small matrices held as rows. Rows beyond the square part are right-hand sides, and come
 * out multiplied by the inverse of the factor. A fit solves some 100,000 systems of about 40 rows in a JVM that has
 * only just started, so this is one small loop with no allocation.
 */
public final class SmallCholesky {
    private SmallCholesky() {}

    /**
     * Replaces the lower triangle of the first {@code size} rows by its factor, two columns at a time, and solves the
     * rows from there up to {@code rows}. A matrix that is not positive definite gives NaN.
     */
    public static void factor(double[][] matrix, int size, int rows) {
        int column = 0;
        if (size % 2 == 1) {
            double pivot = root(matrix[0][0]);
            for (int i = 0; i < rows; i++) {
                matrix[i][0] /= pivot;
            }
            column = 1;
        }
        for (; column < size; column += 2) {
            factorCorner(matrix[column], matrix[column + 1], column);
            solveColumns(matrix, column, rows);
        }
    }

    private static void factorCorner(double[] first, double[] second, int column) {
        double a = first[column];
        double b = second[column];
        double c = second[column + 1];
        for (int k = 0; k < column; k++) {
            a -= first[k] * first[k];
            b -= first[k] * second[k];
            c -= second[k] * second[k];
        }
        first[column] = root(a);
        second[column] = b / first[column];
        second[column + 1] = root(c - second[column] * second[column]);
    }

    /** Two rows at a time, so that four independent sums share their loads; an odd last row is its own partner. */
    private static void solveColumns(double[][] matrix, int column, int rows) {
        double[] first = matrix[column];
        double[] second = matrix[column + 1];
        double perFirst = 1 / first[column];
        double perSecond = 1 / second[column + 1];
        double link = second[column];
        for (int i = column + 2; i < rows; i += 2) {
            double[] upper = matrix[i];
            double[] lower = matrix[Math.min(i + 1, rows - 1)];
            double a = upper[column];
            double b = upper[column + 1];
            double c = lower[column];
            double d = lower[column + 1];
            for (int k = 0; k < column; k++) {
                a -= upper[k] * first[k];
                b -= upper[k] * second[k];
                c -= lower[k] * first[k];
                d -= lower[k] * second[k];
            }
            a *= perFirst;
            c *= perFirst;
            upper[column] = a;
            upper[column + 1] = (b - a * link) * perSecond;
            lower[column] = c;
            lower[column + 1] = (d - c * link) * perSecond;
        }
    }

    private static double root(double pivot) {
        return pivot > 0 ? Math.sqrt(pivot) : Double.NaN;
    }

    /** Solves the system whose matrix is in the first rows and whose right-hand side is the last, in place. */
    public static double[] solve(double[][] matrix) {
        int size = matrix.length - 1;
        factor(matrix, size, size + 1);
        double[] solution = matrix[size];
        for (int i = size - 1; i >= 0; i--) {
            solution[i] /= matrix[i][i];
            for (int j = 0; j < i; j++) {
                solution[j] -= matrix[i][j] * solution[i];
            }
        }
        return solution;
    }
}
