/** The forms that every report takes: its summary, sections, tables, CSV and JSON. */
package org.tussle.report.document;
