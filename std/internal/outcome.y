// Takes apart what a host function that can fail gave.
{
  checked(outcome) = if(host.hasFailed(outcome), error(host.outcomeText(outcome)), outcome),
  text(outcome) = host.outcomeText(checked(outcome)),
  textOr(outcome, otherwise) = if(host.isAbsent(outcome), otherwise, text(outcome)),
}
