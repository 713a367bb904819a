// The module "time". A time is a number of milliseconds since 1970, in UTC.
{
  calendar = import("./internal/calendar.y"),
  check = import("./internal/check.y"),

  // As JavaScript's `Date` does, this drops a fraction of a millisecond.
  instant(ms) = if(
    calendar.isInRange(ms), native.trunc(ms),
    error(`a time must be within 100,000,000 days of 1970, but this one is ${host.numberText(ms)}`),
  ),

  padded(number, length) = host.numberText(number).padStart(length, "0"),

  yearText(year) = if(year < 0, "-" + padded(-year, 6), year > 9999, "+" + padded(year, 6), padded(year, 4)),

  offsetIn(zone, ms) = if(zone == "UTC", 0, {
    offset = host.zoneOffset(zone, ms),
    if(
      offset == offset, offset,
      error(`there is no time zone ${host.jsonString(zone)}; one is named as "Europe/Paris" is`),
    ),
  }),

  dateOf(year, month, day) = if(
    calendar.exists(year, month, day), calendar.midnight(year, month, day),
    error(
      `there is no day ${host.numberText(day)} in month ${host.numberText(month)} of the year ${host.numberText(year)}`,
    ),
  ),

  exports = {
    // The time that an ISO 8601 date, or date and time, spells; else `otherwise`. With no offset it is in UTC.
    parse(text, otherwise = null) = {
      ms = import("./internal/iso-8601.y").parse(expect.string(text).trim()),
      if(calendar.isInRange(ms), ms, otherwise),
    },

    // As in "2026-03-01T12:30:05.000Z".
    iso(ms) = {
      whole = instant(expect.number(ms)),
      {year, month, day, hour, minute, second} = calendar.partsOf(whole),
      date = `${yearText(year)}-${padded(month, 2)}-${padded(day, 2)}`,
      fraction = padded(whole - 1000 * native.floor(whole / 1000), 3),
      `${date}T${padded(hour, 2)}:${padded(minute, 2)}:${padded(second, 2)}.${fraction}Z`,
    },

    // What the calendar and clock show in that zone. January and Monday are 1.
    parts(ms, zone = "UTC") = {
      whole = instant(expect.number(ms)),
      calendar.partsOf(whole + offsetIn(expect.string(zone), whole)),
    },

    // The time of a date in UTC.
    of(year, month, day, hour = 0, minute = 0, second = 0) = instant(
      dateOf(expect.number(year), expect.number(month), expect.number(day))
        + 3600000 * check.upTo(expect.number(hour), 23, "the hour")
        + 60000 * check.upTo(expect.number(minute), 59, "the minute")
        + 1000 * check.upTo(expect.number(second), 59, "the second"),
    ),
  },
}.exports
