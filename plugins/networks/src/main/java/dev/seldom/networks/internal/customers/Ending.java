package dev.seldom.networks.internal.customers;

/** How a customer's stay at a station or in the network ends. */
enum Ending {
  SERVED,
  LOST,
  GAVE_UP
}
