/** The reports of {@code sweep}. */
package org.tussle.report.sweep;
