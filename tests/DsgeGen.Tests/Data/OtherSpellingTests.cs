using DsgeGen.Data;
using static DsgeGen.Tests.Data.Download;

namespace DsgeGen.Tests.Data;

/// <summary>Each file holds the series of <see cref="Download"/>, which must come back in order, or with a word.</summary>
public class OtherSpellingTests
{
    private const string Grid = "Year,Q1,Q2,Q3,Q4,Annual\n1964,,,,,\n1965,1.62,2.5,1.24,-0.65,9\n1966,0.32,0.54,-0.38,1.34,9\n";

    [Theory]
    [InlineData("Zeit,dy,pi\n<-{m}.{y},{a},{b}\n>")]
    [InlineData("Zeit,dy,pi\n<-{q}º trimestre {y},{a},{b}\n>")]
    [InlineData("Zeit,dy,pi\n<-{y} {q}e kwartaal,{a},{b}\n>")]
    [InlineData("year,dy,pi,quarter\n<-{y},{a},{b},{q}\n>")]
    [InlineData("item,year,Q1,Q2,Q3,Q4\ndy,1966,0.32,0.54,-0.38,1.34\ndy,1965,1.62,2.5,1.24,-0.65\ndy,1967,,,,\n"
        + "pi,1965,0.27,0.46,0.41,0.69\npi,1966,0.98,0.99,0.59,1.24\n")]
    public void TheDatesAreRead(string file)
    {
        var data = Bind(file);
        AssertClean(data, "1965Q1");
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData("Januar April Juli Oktober")]
    [InlineData("Mär Jun Sep Dez")]
    [InlineData("févr. mai août nov.")]
    [InlineData("ene abr jul oct")]
    [InlineData("mrt jun sep dec")]
    public void MonthsHaveNamesInOtherLanguages(string months)
    {
        var rows = Enumerable.Range(0, 8).Reverse()
            .Select(t => FormattableString.Invariant($"{months.Split(' ')[t % 4]} {1965 + t / 4},{Growth[t]},{Inflation[t]}\n"));
        AssertClean(Bind(",dy,pi\n" + string.Concat(rows)), "1965Q1");
    }

    [Fact]
    public void AGridOfYearsIsOneSeriesUnlessItsColumnsAreObserved()
    {
        var data = ObservedData.Bind(DataText.Read(Grid, new() { Columns = [("dy", "Value")] }), ["dy"]);
        Assert.Equal(Growth, data.Series(0));
        Assert.Equal("1965Q1", data.Dates[0]);
        Assert.Equal([double.NaN, 2.5, 0.54], ObservedData.Bind(DataText.Read(Grid), ["q2"]).Series(0));
        var mistyped = DataText.Read(Grid.Replace("0.54", "O.54"), new() { Columns = [("dy", "Value")] });
        DataText.Refused(() => ObservedData.Bind(mistyped, ["dy"]), "row 4, column C");
    }

    [Theory]
    [InlineData(",,dy,,pi\ndate,EA,US,EA,US\n<{y}Q{q},{x},{a},{x},{b}\n>")]
    [InlineData(",,dy,,,pi,\ndate,US,DE,FR,US,DE,FR\n<{y}Q{q},{a},{x},{x},{b},{x},{x}\n>")]
    public void ANameOverTheMiddleOrEndOfItsGroupCoversThatGroup(string file)
    {
        DataText.Refused(() => Bind(file), "series for 'dy'", "column B");
        AssertClean(Bind(file, new() { Columns = [("dy", "dy/US"), ("pi", "pi/US")] }), "1965Q1");
    }

    [Theory]
    [InlineData("dy,pi,Zeit\n<-{a},{b},{q}. Vj. {y}\n>", "column C: the labels '4. Vj. 1966'")]
    [InlineData("rok,kw,dy,pi\n<-{y},{q},{a},{b}\n>", "column A: the labels '1966' to '1965'")]
    [InlineData("tq,dy,pi\n<-2{t},{a},{b}\n>", "column A: the labels '28' to '21'")]
    [InlineData("dy,pi,country\n<{a},{b},US\n><{x},{x},DE\n>", "Where = [(\"country\", \"US\")]")]
    [InlineData("dy,pi\n<{a},{b}\n>0.82,0.70\n", "row 10 holds the mean")]
    [InlineData("dy,pi\n<{a},{b}\n>0.81625,0.70375\n2.5,1.24\n", "row 10 holds the mean")]
    [InlineData("dy,pi\n0.81625,0.70375\n<{a},{b}\n>", "row 2 holds the mean of the rows below")]
    [InlineData("dy,pi,u\n<{a},{b},5\n,,6\n,,5\n>", "only in every third row")]
    [InlineData("date,dy,pi\n<{y}-{m},{a},{b}\n{y}-{m2},0,0\n{y}-{m3},0.0,0\n>", "zero in two months")]
    public void WhatMayBeMisreadIsNamed(string file, string warning) =>
        Assert.Contains(warning, Assert.Single(Bind(file).Warnings));

    [Theory]
    [InlineData("dy,pi,Zeit\n<{a},{b},{q}. Vj. {y}\n>")]
    [InlineData("rok,kw,dy,pi\n<{y},{q},{a},{b}\n>")]
    [InlineData("dy,pi,debt\n<-{a},{b},{x}\n>")]
    [InlineData("dy,pi,regime\n<{a},{b},old\n><{x},{x},new\n>")]
    [InlineData("dy,pi\n<{a},{b}\n>0.8,0.7\n")]
    [InlineData("dy,pi\n<{a},{b}\n,1\n,2\n>")]
    [InlineData("date,dy,pi,out10,gen_20\n<{y}Q{q},{a},{b},{x},{x}\n>")]
    public void ANearMissIsSilent(string file) => Assert.Empty(Bind(file).Warnings);

    [Theory]
    [InlineData("dy<,{a}>\npi<,{b}>\n")]
    [InlineData("date<,{q}. Vj. {y}>\ndy<,{a}>\npi<,{b}>\n")]
    public void SeriesInRowsWithoutDatesAreNamed(string file) => DataText.Refused(() => Bind(file), "If each row is a series");

    [Fact]
    public void ATableOfManySeriesGivesTheOneThatIsAskedFor()
    {
        string others = string.Concat(Enumerable.Range(0, 700).Select(code => $"<s{code},1/{{m}}/{{y}},{{x}}\n>"));
        AssertClean(Bind("item,date,value\n" + others + "<-dy,1/{m}/{y},{a}\npi,1/{m}/{y},{b}\n>"), "1965Q1");
    }
}
