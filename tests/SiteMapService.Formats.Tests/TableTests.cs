using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tests;

public class TableTests
{
    [Theory]
    [InlineData("CategoryID,CategoryName,ParentID\n02,\"Tea, green\",1\n1,Drinks,\n")]
    [InlineData("category_id;category_name;parent_id\r\n02;Tea, green;1\r\n1;Drinks;NULL")]
    [InlineData("Parent Id\tNAME\tId\r1\tTea, green\t02\r\t Drinks \t1\r")]
    [InlineData("\ufeffsep=|\nid|name|parent\n02|Tea, green|1\n1|Drinks|\n")]
    [InlineData("Our categories;;\nAs of May, 2020;;\n;;\nId;Name;Parent;\n\n02;Tea, green;1;\n;;;\n1;Drinks;;\n\n")]
    [InlineData("id, name, parent\n02, \"Tea, green\", 1\n1, Drinks, \n")]
    [InlineData("id,name,parent\n--,----,------\n02,\"Tea, green\",1\n# more\nid,name,parent\n1,Drinks,\\N\n")]
    public void The_usual_ways_of_saving_give_the_same_rows(string file) =>
        Assert.Equal(
            [("02", "Tea, green", "1"), ("1", "Drinks", null)],
            Imported.From(file).Categories.Select(each => (each.Id, each.Name, each.ParentId))
        );

    [Theory]
    [InlineData("ProductID,ProductName", "products")]
    [InlineData("id,name,category_id", "products")]
    [InlineData("id,title,category", "products")]
    [InlineData("SKU,Name", "products")]
    [InlineData("CategoryID,Name", "categories")]
    [InlineData("id,name,parent_id", "categories")]
    [InlineData("key,title", "nodes")]
    [InlineData("ID,Title,Description,Url,Roles,Parent", "nodes")]
    [InlineData("MenuID,MenuName,ParentMenuID,NavigateUrl", "nodes")]
    [InlineData("Name,Link", "nodes")]
    public void The_header_tells_what_the_rows_are(string header, string kind)
    {
        var read = Imported.From(header);

        Assert.Equal(kind, read.Report.Columns.Keys.Single());
        Assert.Empty(read.WarningLines(WarningCodes.TableGuessed));
    }

    [Fact]
    public void A_guess_is_said_and_can_be_overridden()
    {
        Assert.Equal([1], Imported.From("id,name\n1,Tea").WarningLines(WarningCodes.TableGuessed));
        Assert.Single(Imported.From("id,name\n1,Tea", new() { Format = "products" }).Products);
    }

    [Fact]
    public void Columns_can_be_mapped_and_are_reported()
    {
        var read = Imported.From(
            "Nr;Bezeichnung;Gruppe;Preis;Name\n1;Sencha;4;3,50;x",
            new() { Columns = "id=Nr,name=Bezeichnung,categoryId=Gruppe,attributes.price=Preis" }
        );

        Assert.Equal(
            ("Sencha", "4", "3,50"),
            (read.Products[0].Name, read.Products[0].CategoryId, read.Products[0].Attributes!["price"])
        );
        Assert.Equal("Bezeichnung", read.Report.Columns["products"]["name"]);
        Assert.Contains("'Name'", read.Report.Warnings.Single().Message);
        Assert.Contains("columns=", Imported.Refusal("Nr;Bezeichnung\n1;Sencha").Message);
        Assert.Equal("invalid-option", Imported.Refusal("id,name", new() { Columns = "nmae=Name" }).Code);
    }

    [Theory]
    [InlineData("id,name,description,parent\n2,Tea,Green, black, white,1", "Green, black, white")]
    [InlineData("id,name,description,parent\n2,Tea,Green,black,1", "Green,black")]
    [InlineData("id,name,description,parent,\n2,Tea,Green, black,1,", "Green, black")]
    [InlineData("id,name,size,parent,description\n2,Tea,big, round,1,Hot", "Hot")]
    public void Extra_cells_are_put_back_with_a_warning(string file, string description)
    {
        var read = Imported.From(file);

        Assert.Equal(
            ("Tea", description, "1"),
            (read.Categories[0].Name, read.Categories[0].Description, read.Categories[0].ParentId)
        );
        Assert.Equal([2], read.WarningLines(WarningCodes.ExtraCells));
    }

    [Theory]
    [InlineData("id,name\n2,Tea,green", "Line 2: The row has 3 cells")]
    [InlineData("id,name,description\n2,Tea, green,Hot", "Line 2: The row has 4 cells")]
    [InlineData("id,name\n1,\"a\nb\"\n2,\"Tea\n3,Coffee\n", "Line 4: A quoted cell is never closed")]
    [InlineData("id,name\n2,\"Tea\n3,\"Coffee\"\n", "Line 2: A quoted cell is never closed")]
    [InlineData("id,name,position\n1,Tea,first", "Line 2: In the column 'position', 'first' is no whole number")]
    [InlineData("", "Line 1: The file is empty")]
    public void What_is_in_doubt_is_refused(string file, string start) =>
        Assert.StartsWith(start, Imported.Refusal(file).Message);

    [Fact]
    public void All_bad_rows_are_listed_together() =>
        Assert.Equal(
            ["Line 2", "Line 4", "Line 5"],
            Imported.Refusal($"id,name\n,Tea\n2,Fine\n3,\n4,{new string('x', 501)}").Faults.Select(fault => fault.Field)
        );

    [Fact]
    public void A_quote_inside_a_cell_is_text() =>
        Assert.Equal(
            ["12\" pizza", "Cola"],
            Imported.From("ProductID,Name\n1,12\" pizza\n2,Cola").Products.Select(each => each.Name)
        );

    [Fact]
    public void A_row_states_only_the_columns_that_it_has()
    {
        var rows = Imported.From("CategoryID,Name,Roles\n1,Tea,\n2,Coffee").Rows;

        Assert.Equal([Fields.Id | Fields.Name | Fields.Roles, Fields.Id | Fields.Name], rows.Select(row => row.Stated));
    }

    [Fact]
    public void An_inactive_row_is_restricted() =>
        Assert.Equal(
            [null, "unpublished"],
            Imported.From(Samples.Products).Products.Select(each => each.Roles?.Single())
        );

    [Fact]
    public void A_status_about_something_else_is_left_out() =>
        Assert.Null(Imported.From("ProductID,Name,Status\n1,Tea,In stock").Products[0].Roles);

    [Fact]
    public void Products_may_name_their_category() =>
        Assert.Equal(
            [("Drinks", null), ("Tea", "Drinks")],
            Imported
                .From("SKU,Name,Category\n1,Sencha,Drinks > Tea\n2,Cola,Drinks")
                .Categories.Select(each => (each.Name, each.ParentId))
        );

    [Fact]
    public void Nodes_stand_in_any_order()
    {
        var read = Imported.From(Samples.Nodes);

        Assert.Equal(
            ("Staff(Rota)", ItemKind.Heading, 5),
            (read.Outline, read.Node("Staff").Kind, read.Node("Rota").Position)
        );
        Assert.Equal(["Cooks", "Owners"], read.Node("Staff").Roles!);
    }

    [Fact]
    public void Each_sheet_of_a_workbook_is_a_table()
    {
        var read = Imported.From(
            Packed.Zip(
                Packed.WorkbookParts(
                    "Read me",
                    "Our list\n\nCategoryID,Name\n007,Tea",
                    "ProductID,Name,CategoryID,Description\n1234567,Sencha,007,#N/A"
                )
            )
        );

        Assert.Equal(
            ("xlsx", "007", "1234567", "007", null),
            (
                read.Report.Format,
                read.Categories.Single().Id,
                read.Products.Single().Id,
                read.Products[0].CategoryId,
                read.Products[0].Description
            )
        );
        Assert.Equal(new FileLine("sheet 'Sheet2'", 4), read.Rows[0].FileLine);
        Assert.Single(read.WarningLines(WarningCodes.IgnoredFile));
        Assert.Contains(read.Report.Warnings, warning => warning.Message.Contains("'D2'"));
    }
}
