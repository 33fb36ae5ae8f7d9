package dev.seldom.networks;

import java.util.List;

/** Arrivals and where they go, as described. */
record ArrivalSource(String name, Arrivals arrivals, List<Route> routes, String place) {}
