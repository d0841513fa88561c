package org.tussle.report;

import java.util.List;
import org.tussle.report.plot.Plot;

/** One part of the report's page. */
public record Section(String heading, List<String> paragraphs, List<Table> tables, List<Plot> plots) {}
