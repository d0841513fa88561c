/** The report of {@code odds}. */
package org.tussle.report.odds;
