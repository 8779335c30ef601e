/** The methods of a service. `Entity` is its own model, `Other` one of a referenced project, `name` is unique in the class. */
export const METHOD_TEMPLATES = [
  ({ Entity, name }) => `
/// <summary>Loads one <see cref="${Entity}"/> and moves it to the given state.</summary>
/// <exception cref="KeyNotFoundException">There is none with that id.</exception>
public async Task<${Entity}> Update${name}Async(Guid id, ${Entity}State state, CancellationToken cancellationToken = default)
{
    var item = await _repository.FindAsync(id, cancellationToken).ConfigureAwait(false);
    if (item is null)
    {
        throw new KeyNotFoundException($"No {nameof(${Entity})} has the id {id:N}.");
    }

    item.State = state;
    item.UpdatedAt = DateTimeOffset.UtcNow;
    await _repository.SaveAsync(item, cancellationToken).ConfigureAwait(false);
    return item;
}`,
  ({ Entity, name, number }) => `
public IReadOnlyDictionary<${Entity}State, decimal> Total${name}(IEnumerable<${Entity}> items)
{
    ArgumentNullException.ThrowIfNull(items);

    // Drafts count for nothing until they are confirmed.
    return items
        .Where(item => item.State != ${Entity}State.Draft && item.Tags.Count < ${number})
        .GroupBy(item => item.State)
        .ToDictionary(group => group.Key, group => Math.Round(group.Sum(item => item.Amount), 2));
}`,
  ({ Entity, name }) => `
public string Export${name}(IReadOnlyList<${Entity}> items, char separator = ';')
{
    var builder = new StringBuilder();
    for (var index = 0; index < items.Count; index++)
    {
        var item = items[index];
        builder.Append(item.Id).Append(separator);
        builder.Append(item.Amount.ToString("F2", CultureInfo.InvariantCulture)).Append(separator);
        builder.AppendLine(string.Join(", ", item.Tags.OrderBy(tag => tag, StringComparer.Ordinal)));
    }

    return builder.ToString();
}`,
  ({ Entity, Other, name }) => `
/// <summary>Pairs each item with the <see cref="${Other}"/> of the same name.</summary>
public List<(${Entity} Item, ${Other} Partner)> Match${name}(IEnumerable<${Entity}> items, IEnumerable<${Other}> partners)
{
    var pairs =
        from item in items.WhereActive()
        join partner in partners.WhereActive() on item.Name equals partner.Name
        orderby item.UpdatedAt descending
        select (item, partner);
    return pairs.ToList();
}`,
  ({ Entity, name, number }) => `
public static TimeSpan Delay${name}(${Entity} item, int attempt)
{
    var seconds = item switch
    {
        { State: ${Entity}State.Failed, Amount: > ${number}m } => Math.Pow(2, attempt),
        { State: ${Entity}State.Draft or ${Entity}State.Archived } => 0,
        _ when attempt > 5 => throw new InvalidOperationException("Too many attempts for " + item.Name),
        _ => attempt * 1.5,
    };
    return TimeSpan.FromSeconds(Math.Min(seconds, ${number}));
}`,
  ({ Entity, name }) => `
public async Task<int> Import${name}Async(string folder, CancellationToken cancellationToken)
{
    var count = 0;
    try
    {
        using var reader = new StreamReader(Path.Combine(folder, "${name.toLowerCase()}.csv"), Encoding.UTF8);
        while (await reader.ReadLineAsync(cancellationToken) is { } line)
        {
            var cells = line.Split(';');
            if (cells.Length < 2 || !decimal.TryParse(cells[1], CultureInfo.InvariantCulture, out var amount))
            {
                continue;
            }

            await _repository.SaveAsync(new ${Entity} { Name = cells[0].Trim(), Amount = amount }, cancellationToken);
            count++;
        }
    }
    catch (IOException error) when (count > 0)
    {
        _warnings.Add($"Stopped after {count} rows: {error.Message}");
    }

    return count;
}`,
  ({ Entity, name, number }) => `
public bool TryCache${name}(${Entity} item, out ${Entity}? previous)
{
    lock (_cache)
    {
        var found = _cache.TryGetValue(item.Id, out previous);
        if (_cache.Count >= ${number})
        {
            foreach (var (key, _) in _cache.Where(pair => pair.Value.UpdatedAt < item.UpdatedAt).ToList())
            {
                _cache.Remove(key);
            }
        }

        _cache[item.Id] = item;
        return found;
    }
}`,
];

export const CONDITIONAL_METHOD = `
public void ClearWarnings()
{
#if DEBUG
    _warnings.ForEach(warning => Console.Error.WriteLine(warning));
#endif
    _warnings.Clear();
}`;
