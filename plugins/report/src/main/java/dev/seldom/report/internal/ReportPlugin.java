package dev.seldom.report.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the result writers {@code csv} and {@code html}. */
public final class ReportPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(CsvWriter.class);
    registry.add(HtmlWriter.class);
  }
}
