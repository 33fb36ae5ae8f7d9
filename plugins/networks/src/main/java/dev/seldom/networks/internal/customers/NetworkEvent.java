package dev.seldom.networks.internal.customers;

/** What a network that follows its customers schedules, such as an arrival. */
public interface NetworkEvent {}
