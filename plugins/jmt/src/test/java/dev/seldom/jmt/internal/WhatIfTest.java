package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.rate;
import static dev.seldom.jmt.internal.Jsim.time;
import static dev.seldom.jmt.internal.Jsim.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.run.Study;
import dev.seldom.toolkit.internal.text.SavedSweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WhatIfTest extends JmtTestBase {
  private final Jsim queue = oneQueue(-1, rate(4)).measure("Utilization", "q", "");

  @Test
  void theArrivalRateOfAClass() throws IOException {
    String xml = whatIf(queue, "ArrivalRate", "Is single class=true;Class=jobs;To=3;Steps=3");
    assertSweep(xml, List.of("1", "2", "3"), 0.75);
    assertThat(convert(xml)).contains("--sweep arrivalRate=1,2,3");
  }

  @Test
  void allArrivalRates() throws IOException {
    assertSweep(
        whatIf(queue, "ArrivalRate", "Is single class=false;To=150;Steps=3"),
        List.of("100", "125", "150"),
        0.375);
  }

  @Test
  void aServiceTimeKeepsItsShape() throws IOException {
    Jsim model =
        oneQueue(-1, time("Erlang", value("alpha", 8), value("r", 2)))
            .measure("Queue Time", "q", "");
    assertSweep(
        whatIf(model, "ServiceTimes", "Is single class=true;Class=jobs;Station=q;To=0.5;Steps=2"),
        List.of("0.25", "0.5"),
        0.375);
  }

  @Test
  void theDefaultIsTheSavedModelBitForBit() throws IOException {
    Jsim model = oneQueue(-1, rate(49));
    String saved = SELDOM.read(save(model)).model().clocks().toString();
    String xml =
        whatIf(model, "ServiceTimes", "Is single class=true;Class=jobs;Station=q;To=0.5;Steps=2");
    assertThat(SELDOM.read(save(xml)).model().clocks()).hasToString(saved);
  }

  @Test
  void theCustomersOfAClassGrowToATotal() throws IOException {
    assertSweep(
        whatIf(closed(), "NumberOfCustomer", "Is single class=true;Class=A;To=10;Steps=3"),
        List.of("2", "4", "6"),
        6,
        4);
  }

  @Test
  void allCustomersKeepTheirMix() throws IOException {
    assertSweep(
        whatIf(closed(), "NumberOfCustomer", "Is single class=false;To=13;Steps=3"),
        List.of("6", "9", "12"),
        4,
        8);
  }

  @Test
  void thePopulationMix() throws IOException {
    assertSweep(
        whatIf(closed(), "PopulationMix", "Class=A;From=0.17;To=0.83;Steps=3"),
        List.of("1", "3", "5"),
        5,
        1);
  }

  @Test
  void serversAndCapacity() throws IOException {
    assertSweep(
        whatIf(queue, "NumberOfServers", "Station=q;From=1;To=2;Steps=5"),
        List.of("1", "2"),
        0.125);
    Jsim finite = oneQueue(1, rate(1)).measure("Drop Rate", "q", "");
    assertSweep(
        whatIf(finite, "TotalStationCapacity", "Station=q;From=1;To=3;Steps=3"),
        List.of("1", "2", "3"),
        0.25);
  }

  @Test
  void anotherKindRunsTheSavedValuesWithAWarning() throws IOException {
    Study study = SELDOM.read(save(whatIf(queue, "Seed", "Steps=3")));
    assertThat(study.model().attachment(SavedSweep.class)).isEmpty();
    assertThat(study.model().warnings()).singleElement().asString().contains("'Seed'");
    assertAnswers(study, 0.25);
  }

  private void assertSweep(String xml, List<String> values, double... atTheLast)
      throws IOException {
    Path file = save(xml);
    SavedSweep sweep = SELDOM.read(file).model().attachment(SavedSweep.class).orElseThrow();
    assertThat(sweep.values()).isEqualTo(values);
    assertAnswers(
        SELDOM.read(file, Map.of(sweep.parameter(), values.get(values.size() - 1))), atTheLast);
  }

  /** Each class spends half its time at each of two delays. */
  private static Jsim closed() {
    Jsim model = new Jsim().closed("A", 2, "a").closed("B", 4, "a");
    String delay = model.server("Delay", 1, rate(2));
    return model
        .queued("a", delay, RANDOM)
        .queued("b", delay, RANDOM)
        .path("a", "b", "a")
        .add(
            "<preload><stationPopulations stationName='b'><classPopulation population='4' refClass='B'/></stationPopulations></preload>")
        .measure("System Throughput", "", "A")
        .measure("System Throughput", "", "B");
  }

  private static String whatIf(Jsim model, String kind, String fields) {
    return model
        .toString()
        .replace(
            "</sim>",
            "</sim><jmodel><parametric enabled='true' classPath='jmt."
                + kind
                + "ParametricAnalysis'>"
                + fields.replaceAll("([^=;]+)=([^;]+);?", "<field name='$1' value='$2'/>")
                + "</parametric></jmodel>");
  }
}
