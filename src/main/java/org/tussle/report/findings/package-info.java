/** The report of {@code run}, {@code predict} and {@code compare}. */
package org.tussle.report.findings;
