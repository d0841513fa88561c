/** The report of {@code converge}. */
package org.tussle.report.convergence;
