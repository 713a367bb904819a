// The proleptic Gregorian calendar.
//
// The years here start in March, so that a leap day comes last, and 400 of them make an era of 146,097 days.
{
  dayLength = 86400000,
  eraLength = 146097,

  // The days from March of the year 0 to 1970.
  epoch = 719468,

  div(a, b) = native.floor(a / b),
  mod(a, b) = a - b * div(a, b),

  isLeap(year) = mod(year, 4) == 0 && (mod(year, 100) != 0 || mod(year, 400) == 0),

  monthLength(year, month) =
    if(month == 2, if(isLeap(year), 29, 28), month == 4 || month == 6 || month == 9 || month == 11, 30, 31),

  daysBeforeYear(year) = 365 * year + div(year, 4) - div(year, 100) + div(year, 400),

  // March is 0. Each five months have 153 days.
  daysBeforeMonth(month) = div(153 * month + 2, 5),

  // The year in which a day falls, counted from March of the year 0.
  yearOf(days) = {
    estimate = div(400 * (days + 2), eraLength),
    if(daysBeforeYear(estimate) > days, estimate - 1, estimate),
  },

  exports = {
    isInRange(ms) = native.abs(ms) <= 100000000 * dayLength,

    exists(year, month, day) =
      mod(year, 1) == 0 && native.isIndex(month - 1, 12) && native.isIndex(day - 1, monthLength(year, month)),

    // The time at which a date starts.
    midnight(year, month, day) = dayLength
      * (daysBeforeYear(if(month < 3, year - 1, year)) + daysBeforeMonth(mod(month - 3, 12)) + day - 1 - epoch),

    // `ms` is whole.
    partsOf(ms) = {
      seconds = div(ms, 1000),
      days = div(seconds, 86400),
      marchYear = yearOf(days + epoch),
      dayOfYear = days + epoch - daysBeforeYear(marchYear),
      marchMonth = div(5 * dayOfYear + 2, 153),
      Time{
        year = if(marchMonth < 10, marchYear, marchYear + 1),
        month = mod(marchMonth + 2, 12) + 1,
        day = dayOfYear - daysBeforeMonth(marchMonth) + 1,
        hour = mod(div(seconds, 3600), 24),
        minute = mod(div(seconds, 60), 60),
        second = mod(seconds, 60),
        // 1970 began on a Thursday.
        weekday = mod(days + 3, 7) + 1,
      },
    },
  },
}.exports
